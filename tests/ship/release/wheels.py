"""Each wheel holds its platform's library, and pip picks the right one with no compiler."""

import zipfile

from platforms import PLATFORMS, RELEASE
from user import same

# What pip asks for on a machine of each kind.
MACHINES = {
    "linux-x64": "manylinux2014_x86_64",
    "linux-arm64": "manylinux_2_17_aarch64",
    "musl-x64": "musllinux_1_2_x86_64",
    "musl-arm64": "musllinux_1_2_aarch64",
    "macos-x64": "macosx_13_0_x86_64",
    "macos-arm64": "macosx_14_0_arm64",
    "windows-x64": "win_amd64",
    "windows-arm64": "win_arm64",
}
FROM_RELEASE = ["--find-links", RELEASE, "--only-binary", ":all:", "sqlite-mssd"]


def check_wheel(user, platform):
    with zipfile.ZipFile(platform.wheel) as wheel:
        [description] = [name for name in wheel.namelist() if name.endswith("/WHEEL")]
        lines = wheel.read(description).decode().splitlines()
    tags = [f"Tag: py3-none-{tag}" for tag in platform.wheel_tag.split(".")]
    yield same(f"the tags of {platform.name}", tags, [line for line in lines if "Tag:" in line])

    pip = [user.python, "-m", "pip", "install", "--no-index", "--target", platform.name]
    user.run(*pip, "--platform", MACHINES[platform.name], "--python-version=3.8", *FROM_RELEASE)
    installed = (user.home / platform.name / "sqlite_mssd").glob("mssd.*")
    matches = {file.name: file.read_bytes() == platform.library.read_bytes() for file in installed}
    yield same(f"what pip installs on {platform.name}", {platform.library.name: True}, matches)


def run(user):
    for platform in PLATFORMS:
        yield from check_wheel(user, platform)
    python = user.pip_install("environment", *FROM_RELEASE, CC="false")
    yield user.does_main_job(python, "app.py")
    yield user.does_main_job(python, "plugin_host.py", "datasette")
