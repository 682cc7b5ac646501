"""Runs clang-tidy on C++ files: tidy.py BUILD_FOLDER FILE...

clang-tidy spends nearly all its time in the libraries' headers, again for each file. So files whose
names do not clash are checked together, in the batches of cmake/Batches.cmake.

Also finds types that two headers define, which compile and link but corrupt memory.
"""

import json
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
INCLUDE_FOLDERS = [ROOT / "include", ROOT / "src", ROOT / "tests"]
MOST_FILES_IN_A_BATCH = 60

DEFINED_TYPE = re.compile(r"^(?:struct|class|enum class) (\w+) [{:]", re.MULTILINE)


@cache
def with_headers(file: Path) -> set[Path]:
    """The file and those of ours that it includes, directly or not."""
    found = {file}
    for name in re.findall(r'^#include "(.+?)"', file.read_text(), re.MULTILINE):
        for folder in (file.parent, *INCLUDE_FOLDERS):
            if (folder / name).is_file():
                found |= with_headers((folder / name).resolve())
    return found


def batches_of(files: list[Path]) -> list[list[Path]]:
    with tempfile.NamedTemporaryFile("r") as output:
        settings = {
            "SIZE": MOST_FILES_IN_A_BATCH,
            "FILES": ";".join(map(str, files)),
            "OUTPUT": output.name,
        }
        definitions = [f"-D{name}={value}" for name, value in settings.items()]
        subprocess.run(["cmake", *definitions, "-P", ROOT / "cmake/Batches.cmake"], check=True)
        numbers = output.read().split(";")
    batches: dict[str, list[Path]] = {}
    for file, number in zip(files, numbers, strict=True):
        batches.setdefault(number, []).append(file)
    return sorted(batches.values(), key=len, reverse=True)


def binding_flags() -> list[str]:
    """For python/bindings, which only pip builds."""
    import nanobind

    folders = [nanobind.include_dir(), sysconfig.get_path("include")]
    return ["-DHOPT_HAS_MPI=1", *(f"-isystem{folder}" for folder in folders)]


def compiler_flags(build: Path) -> list[str]:
    """Every include folder and definition that the build uses anywhere."""
    flags = [f"-I{folder}" for folder in (*INCLUDE_FOLDERS, build / "generated")]
    for entry in json.loads((build / "compile_commands.json").read_text()):
        for folder in re.findall(r"-isystem (\S+)", entry["command"]):
            flags.append(f"-isystem{folder}")
        for name in re.findall(r" -D(HOPT_\w+)=", entry["command"]):
            flags.append(f'-D{name}=""')
    return ["-std=c++20", "-fopenmp", "-DOMPI_SKIP_MPICXX", *dict.fromkeys(flags)]


def findings_in(batch: list[Path], flags: list[str]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}"\n' for file in batch)
        unit.flush()
        command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", unit.name]
        result = subprocess.run([*command, "--", *flags], capture_output=True, text=True)
    if result.returncode == 0:
        return ""
    errors = re.findall(r"^.*\[clang-diagnostic-error\]$", result.stdout, re.MULTILINE)
    if errors and len(batch) > 1:  # Perhaps a clash after all, so try the suspects on their own.
        print(f"tidy.py: splitting a batch for {errors[0]}", file=sys.stderr)
        suspects = [file for file in batch if any(line.startswith(f"{file}:") for line in errors)]
        rest = [file for file in batch if file not in suspects]
        parts = [*([file] for file in suspects), rest] if suspects else [rest[::2], rest[1::2]]
        return "".join(findings_in(part, flags) for part in parts if part)
    return result.stdout or f"clang-tidy failed on {batch}:\n{result.stderr}"


def types_defined_twice() -> str:
    findings = ""
    first_seen: dict[str, Path] = {}
    for header in sorted([*ROOT.glob("include/**/*.hpp"), *ROOT.glob("src/**/*.hpp")]):
        text = header.read_text()
        namespace = "".join(re.findall(r"^namespace (.+) \{", text, re.MULTILINE)[:1])
        for name in DEFINED_TYPE.findall(text):
            first = first_seen.setdefault(f"{namespace}::{name}", header)
            if first != header:
                findings += f"{header}: error: {name} is also defined in {first}\n"
    return findings


def main() -> int:
    flags = compiler_flags(Path(sys.argv[1]).resolve())
    files = [Path(name).resolve() for name in sys.argv[2:]]
    if any(file.is_relative_to(ROOT / "python") for file in files):
        flags += binding_flags()
    sources = [file for file in files if file.suffix == ".cpp"]
    included = {header for source in sources for header in with_headers(source)}
    batches = batches_of(sources + [file for file in files if file not in included])
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        findings = "".join(pool.map(lambda batch: findings_in(batch, flags), batches))
    findings += types_defined_twice()
    print(findings, end="")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
