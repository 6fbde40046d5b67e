"""Fetches the sources of peers from the machine's Debian mirror. Run alone, it fetches qrcodegen's."""

import subprocess
from pathlib import Path

OUT = Path(__file__).resolve().parent.parent / "target/firmware"


def debian(package: str) -> Path:
    """The folder of a package's original source."""
    folder = OUT / package
    if any(folder.glob("README*")) or any(folder.glob("Readme*")):
        return folder
    for part in ("sources", "lists/partial"):
        (folder / part).mkdir(parents=True, exist_ok=True)
    sources = Path("/etc/apt/sources.list.d/debian.sources").read_text()
    sources = sources.replace("Types: deb\n", "Types: deb-src\n")
    (folder / "sources/debian.sources").write_text(sources)
    apt = ["apt-get", "-qq", "-oDir::Etc::SourceList=/dev/null"]
    apt += [f"-oDir::Etc::SourceParts={folder}/sources", f"-oDir::Cache={folder}"]
    apt.append(f"-oDir::State::Lists={folder}/lists")
    for command in (["update"], ["source", "--download-only", "--tar-only", package]):
        subprocess.run([*apt, *command], cwd=folder, check=True, stdout=subprocess.PIPE)
    archive = next(folder.glob("*.orig.tar.gz"))
    names = subprocess.check_output(["tar", "-tf", archive], text=True).splitlines()
    is_nested = len({name.split("/")[0] for name in names}) == 1
    unpack = ["tar", "-xf", archive, f"--strip-components={int(is_nested)}"]
    subprocess.run(unpack, cwd=folder, check=True)
    return folder


def qrcodegen() -> Path:
    return debian("qr-code-generator") / "c/qrcodegen.c"


if __name__ == "__main__":
    qrcodegen()
