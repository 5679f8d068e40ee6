"""What each platform's library and wheel must be, stated apart from tools/release.mk."""

import os
from dataclasses import dataclass
from pathlib import Path

from user import VERSION

RELEASE = Path(os.environ["RELEASE"])
TARBALL = RELEASE / f"sqlite-mssd-{VERSION}.tgz"


@dataclass(frozen=True)
class Platform:
    name: str
    format: str  # in LLVM's words
    wheel_tag: str

    @property
    def system(self) -> str:
        return self.name.split("-")[0]

    @property
    def library(self) -> Path:
        suffix = {"macos": "dylib", "windows": "dll"}.get(self.system, "so")
        return RELEASE / self.name / f"mssd.{suffix}"

    @property
    def wheel(self) -> Path:
        return RELEASE / f"sqlite_mssd-{VERSION}-py3-none-{self.wheel_tag}.whl"


PLATFORMS = [
    Platform("linux-x64", "elf64-x86-64", "manylinux2014_x86_64.manylinux_2_17_x86_64"),
    Platform("linux-arm64", "elf64-littleaarch64", "manylinux2014_aarch64.manylinux_2_17_aarch64"),
    Platform("musl-x64", "elf64-x86-64", "musllinux_1_2_x86_64"),
    Platform("musl-arm64", "elf64-littleaarch64", "musllinux_1_2_aarch64"),
    Platform("macos-x64", "Mach-O 64-bit x86-64", "macosx_11_0_x86_64"),
    Platform("macos-arm64", "Mach-O arm64", "macosx_11_0_arm64"),
    Platform("windows-x64", "COFF-x86-64", "win_amd64"),
    Platform("windows-arm64", "COFF-ARM64", "win_arm64"),
]
