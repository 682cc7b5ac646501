"""Runs clang-tidy on C++ files: tidy.py BUILD_FOLDER FILE...

clang-tidy spends nearly all its time in the libraries' headers, again for each file. So the files
of one target are checked together, which also finds private names that clash in a batched build.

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

# The build keeps these out of its batches too: Highway's files, and a stand-in for ranks.cpp.
ALONE = {
    "best_successor.cpp",
    "front_extension.cpp",
    "insertion_scan_vector.cpp",
    "time_indexed_line.cpp",
    "ranks_without_mpi.cpp",
}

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
    """One for each folder of src/, tests/ and include/. Any other file is alone."""
    batches: dict[tuple[str, ...], list[Path]] = {}
    for file in files:
        parts = file.relative_to(ROOT).parts
        shares = parts[0] in ("src", "tests", "include") and file.name not in ALONE
        batches.setdefault(parts[:2] if shares else parts, []).append(file)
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
