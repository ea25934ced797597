"""Lets setuptools build the Python package through CMake. CMAKE_ARGS adds CMake options."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
(VERSION,) = re.findall(r"knaphull_release (\S+)\)", (ROOT / "cmake/version.cmake").read_text())


class BuildWithCMake(build_ext):
    def build_extension(self, ext: Extension) -> None:
        folder = Path(self.build_temp).resolve()
        options = ["-DKNAPHULL_BUILD_PYTHON=ON", "-DKNAPHULL_BUILD_CLI=OFF"]
        options += ["-DCMAKE_REQUIRE_FIND_PACKAGE_Python=ON"]
        options += ["-DCMAKE_REQUIRE_FIND_PACKAGE_pybind11=ON"]
        options += [f"-DPython_EXECUTABLE={sys.executable}"]
        options += shlex.split(os.environ.get("CMAKE_ARGS", ""))
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(folder), *options], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(min(os.cpu_count() or 1, 8)))
        build = ["cmake", "--build", str(folder), "--target", "knaphull-python", "-j", jobs]
        subprocess.run(build, check=True)

        target = Path(self.get_ext_fullpath(ext.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "knaphull" / target.name, target)


setup(
    version=VERSION,
    package_dir={"knaphull": "lib/front/python/knaphull"},
    packages=["knaphull"],
    package_data={"knaphull": ["py.typed", "*.pyi"]},
    ext_modules=[Extension("knaphull._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build-wheel"}},
)
