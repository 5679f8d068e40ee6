"""Has make compile the extension for the Python package. pyproject.toml describes the package.

`make release` names a finished library in MSSD_LIBRARY instead, and its platform in MSSD_WHEEL_TAG.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Tuple

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

PACKAGE = json.loads(Path("package.json").read_text(encoding="utf-8"))
SUFFIX = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")
LIBRARY = Path(os.environ.get("MSSD_LIBRARY", f"build/python/mssd{SUFFIX}"))


class BuildWithMake(build_ext):
    def get_ext_filename(self, fullname: str) -> str:
        # No tag of Python's in it: SQLite derives the entry point from the file's name.
        return str(Path(*fullname.split("."))) + LIBRARY.suffix

    def build_extension(self, ext: Extension) -> None:
        if "MSSD_LIBRARY" not in os.environ:
            subprocess.run(["make", f"BUILD={LIBRARY.parent.as_posix()}"], check=True)
        packaged = Path(self.get_ext_fullpath(ext.name))
        packaged.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(LIBRARY, packaged)


class WheelForEveryPython(bdist_wheel):
    def get_tag(self) -> Tuple[str, str, str]:
        _, _, platform = super().get_tag()
        return "py3", "none", os.environ.get("MSSD_WHEEL_TAG", platform)


setup(
    version=PACKAGE["version"],
    description=PACKAGE["description"],
    ext_modules=[Extension("sqlite_mssd.mssd", sources=[])],
    cmdclass={"build_ext": BuildWithMake, "bdist_wheel": WheelForEveryPython},
)
