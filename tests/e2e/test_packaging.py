"""hopt as others get it: installed, as a .deb, and as a library in their own CMake project."""

import ctypes
import json
import shutil
import subprocess

import pytest
from solving import plant

pytestmark = pytest.mark.packaging


def run(*command, cwd=None, status=0):
    result = subprocess.run(
        [str(word) for word in command], cwd=cwd, capture_output=True, text=True, timeout=900
    )
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout + result.stderr


@pytest.fixture(scope="module")
def prefix(binary, tmp_path_factory):
    """Moved after installing, so that nothing can rely on where it was put."""
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", binary.parent, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved prefix")


def build_examples(root, folder, *definitions):
    shutil.copytree(root / "examples" / "library", folder / "source")
    run("cmake", "-S", "source", "-B", "build", *definitions, cwd=folder)
    run("cmake", "--build", "build", "--parallel", 2, cwd=folder)
    assert "cost 110" in run(folder / "build" / "solve_small_plant")


def test_the_installed_program_solves_runs_and_reports(prefix, tmp_path):
    program, shared = prefix / "bin" / "hopt", prefix / "share" / "hopt"
    run(program, "solve", shared / "examples" / "plant", "--time-limit", 0.3, cwd=tmp_path)
    smoke = shared / "configs" / "smoke.yaml"
    run(program, "run", smoke, "--results", "out", "--time-scale", 0.1, "--trials", 1, cwd=tmp_path)
    run(program, "report", "out", cwd=tmp_path)
    assert (tmp_path / "out" / "report" / "index.html").is_file()
    for table in ("table1.yaml", "table2.yaml"):
        run(program, "run", shared / "configs" / table, "--dry-run", cwd=tmp_path)


def test_only_the_public_headers_are_installed(prefix, root):
    installed = {path.relative_to(prefix) for path in prefix.rglob("*.hpp")}
    assert installed == {path.relative_to(root) for path in root.glob("include/hopt/*.hpp")}


def test_find_package(prefix, root, tmp_path):
    for file in prefix.rglob("*.cmake"):
        assert f"{root}/" not in file.read_text()
    build_examples(root, tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    with_mpi = tmp_path / "build" / "solve_with_mpi"
    printed = run("mpirun", "-np", 2, with_mpi, plant(40), tmp_path / "out.json")
    cost = json.loads((tmp_path / "out.json").read_text())["objective"]
    assert printed.count(f"cost {cost} on 2 ranks") == 1


def test_cbc_works_in_a_shared_library_once_hopt_is_uninstalled(prefix, tmp_path):
    own_prefix = shutil.copytree(prefix, tmp_path / "prefix")
    (tmp_path / "CMakeLists.txt").write_text("""
        cmake_minimum_required(VERSION 3.22)
        project(plugin CXX)
        find_package(hopt 1.0 REQUIRED)
        add_library(plugin SHARED plugin.cpp)
        target_link_libraries(plugin PRIVATE hopt::hopt)""")
    (tmp_path / "plugin.cpp").write_text("""
        #include <hopt/hopt.hpp>
        extern "C" int cbc_ran(const char* path) {
          const hopt::Options options{.method = "hopt", .iterations = 300, .threads = 1,
                                      .parameters = {{"dive_rounds", "0"}}};
          const auto counters = hopt::solve(hopt::read_instance(path), options).stats.counters;
          return counters.at("cbc_runs") > 0 && counters.count("cbc_failures") == 0;
        }""")
    run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={own_prefix}", cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)
    shutil.rmtree(own_prefix)
    plugin = ctypes.CDLL(tmp_path / "build" / "libplugin.so")
    assert plugin.cbc_ran(bytes(plant(148)))


def test_fetch_content_builds_the_library_alone_and_without_mpi(root, tmp_path):
    commit = run("git", "rev-parse", "HEAD", cwd=root).strip()
    source = [f"-DHOPT_GIT_URL={root.as_uri()}", f"-DHOPT_GIT_TAG={commit}"]
    build_examples(root, tmp_path, *source, "-DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON")
    build = tmp_path / "build"
    assert "libmpi" not in run("ldd", build / "solve_small_plant")
    assert "CMAKE_BUILD_TYPE:STRING=\n" in (build / "CMakeCache.txt").read_text()
    assert not list(build.rglob("libhopt_harness.a"))
    run("cmake", "--install", build, "--prefix", tmp_path / "prefix")
    assert not (tmp_path / "prefix").exists()


def test_the_deb_names_its_dependencies_and_solves(binary, tmp_path):
    run("cpack", "--config", binary.parent / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    (package,) = tmp_path.glob("hopt_*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends")
    for needed in ("coinor-libcbc3", "libopenmpi3", "openmpi-bin", "libyaml-cpp"):
        assert needed in depends
    run("dpkg-deb", "--extract", package, tmp_path / "unpacked")
    usr = tmp_path / "unpacked" / "usr"
    instance = usr / "share" / "hopt" / "experiments" / "instances" / "cable-40.json"
    assert "Gain" in run(usr / "bin" / "hopt", "solve", instance, "--method=hopt", "--time-limit=1")


def test_cmake_names_all_missing_libraries_at_once(root, tmp_path):
    hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("MPI", "fmt", "PkgConfig")]
    printed = run("cmake", "-S", root, "-B", tmp_path, *hidden, status=1)
    for package in ("libopenmpi-dev", "libfmt-dev", "coinor-libcbc-dev"):
        assert package in printed
