"""Tunes SWO's parameters with Optuna on two plants, and tries the result on a third.

Needs `pip install optuna`. Budgets are iterations on one thread, so every run repeats exactly.
"""

import argparse
import statistics
from collections.abc import Iterable, Mapping

import optuna

import hopt

Parameters = Mapping[str, str | float]
ITERATIONS = 200
TUNING_SEEDS = range(1, 4)
TEST_SEEDS = range(101, 111)


def plant(jobs: int) -> hopt.Instance:
    return hopt.read_instance(hopt.SHARE / "experiments" / "instances" / f"cable-{jobs}.json")


def mean_cost(instance: hopt.Instance, parameters: Parameters, seeds: Iterable[int]) -> float:
    return statistics.mean(
        hopt.solve(
            instance,
            method="swo",
            iterations=ITERATIONS,
            threads=1,
            seed=seed,
            parameters=parameters,
        ).objective
        for seed in seeds
    )


def tune(plants: list[hopt.Instance], trials: int) -> Parameters:
    defaults = [mean_cost(each, {}, TUNING_SEEDS) for each in plants]

    def relative_cost(trial: optuna.Trial) -> float:
        trial.suggest_categorical("prioritizer", ["forward", "sort"])
        trial.suggest_int("restart_after", 5, ITERATIONS, log=True)
        for noise in ("constructor_noise", "analyzer_noise", "prioritizer_noise"):
            trial.suggest_float(noise, 0, 0.3)
        return statistics.mean(
            mean_cost(each, trial.params, TUNING_SEEDS) / default
            for each, default in zip(plants, defaults, strict=True)
        )

    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=1))
    study.optimize(relative_cost, n_trials=trials)
    return dict(study.best_params)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=50)
    best = tune([plant(40), plant(60)], parser.parse_args().trials)
    # The best trial flatters itself; only a plant and seeds that it never saw can judge it.
    unseen = plant(70)
    print(f"Best parameters: {best}")
    print(f"Mean cost on {unseen.name} with the defaults: {mean_cost(unseen, {}, TEST_SEEDS):.0f}")
    print(f"Mean cost on {unseen.name} when tuned: {mean_cost(unseen, best, TEST_SEEDS):.0f}")


if __name__ == "__main__":
    main()
