"""Builds each codec for a Cortex-M4: generated C, the macro's Rust, and the peers."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import sources
from rows import Row
from sources import OUT

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
GCC = ["arm-none-eabi-gcc", "-mcpu=cortex-m4", "-mthumb", "-Os", "-ffreestanding"]
GCC += ["-ffunction-sections", "-fdata-sections"]


def run(*command: str | Path, folder: Path = OUT, **environment: str) -> bytes:
    settings = {**os.environ, **environment}
    done = subprocess.run(
        command, cwd=folder, env=settings, check=True, stdout=subprocess.PIPE
    )
    return done.stdout


def compile_c(files: list[Path], *flags: str) -> list[Path]:
    objects = [OUT / f"{source.stem}.o" for source in files]
    for source, target in zip(files, objects):
        run(*GCC, *flags, "-c", source, "-o", target)
    return objects


def polycode() -> Path:
    if optimised := os.environ.get("POLYCODE_OPTIMISED"):
        return Path(optimised)
    run("cargo", "build", "--quiet", "--workspace", "--bin", "polycode", folder=ROOT)
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug/polycode"


def generated_c(command: Path, name: str, row: Row) -> list[Path]:
    run(command, "generate", "--lang=c", f"--name={name}", *row.flags)
    return compile_c([OUT / f"{name}.c"])


def stated_stack(command: Path, row: Row) -> dict[str, int]:
    """The bound that polycode states, in each language."""
    found = json.loads(run(command, "inspect", "--json", *row.flags))["stack_bytes_in"]
    return {"C": found["c"], "Rust": found["rust"]}


def macro(rows: dict[str, Row]) -> list[Path]:
    """One library of them all, from Debian's compiler, which has the source of core."""
    source = (HERE / "exports.rs").read_text()
    for name, row in rows.items():
        options = ", ".join(f"{k} = {json.dumps(v)}" for k, v in row.options.items())
        calls = ", ".join(f"{name}_{call}" for call in row.code.calls)
        source += f"#[polycode::polynomial_code({options})] struct {name.title()};\n"
        source += f"{row.code.shape}!({name.title()}, {calls});\n"
    (OUT / "lib.rs").write_text(source)
    (OUT / "Cargo.toml").write_text(f"""
        workspace = {{}}
        package = {{ name = "firmware", edition = "2024" }}
        lib = {{ path = "lib.rs", crate-type = ["staticlib"] }}
        dependencies.polycode.path = {json.dumps(str(ROOT))}
        profile.release = {{ opt-level = "s", lto = true, codegen-units = 1 }}
    """)
    shutil.copy(ROOT / "Cargo.lock", OUT)
    target = "thumbv7em-none-eabi"
    build = ["build", "--quiet", "--release", "-Zbuild-std=core", f"--target={target}"]
    build.append(f"--target-dir={OUT / 'rust'}")
    run("/usr/bin/cargo", *build, RUSTC="/usr/bin/rustc", RUSTC_BOOTSTRAP="1")
    return [OUT / "rust" / target / "release/libfirmware.a"]


def linux() -> list[Path]:
    """`bench/run` has fetched the source."""
    folder = OUT.parent / "linux"
    code = [f"-DCONFIG_BCH_CONST_{name}" for name in ("PARAMS", "M=13", "T=8")]
    # It reports to the kernel, and has an `fls` of its own.
    bare = ["-Dprintk(...)=", "-D_STRINGS_H_"]
    # gcc 12 drops its squaring of the syndromes, as docs/embedded.md describes.
    bare.append("-fno-delete-null-pointer-checks")
    files = [HERE / "linux.c", folder / "bch.c"]
    return compile_c(files, f"-I{folder}", f"-I{HERE}", "-fbuiltin", *code, *bare)


def libfec() -> list[Path]:
    """libfec is LGPL, so it is fetched from the machine's Debian mirror."""
    folder = sources.debian("libfec")
    if not (folder / "tables.c").exists():
        run("cc", "-w", "gen_ccsds.c", "init_rs_char_local.c", "-ogen", folder=folder)
        # The library leaves its tables in RAM, where firmware would not.
        tables = run(folder / "gen").decode().replace("char CCSDS", "const char CCSDS")
        (folder / "tables.c").write_text(tables)
    files = [folder / f"{name}.c" for name in ("encode_rs_8", "decode_rs_8", "tables")]
    return compile_c([HERE / "libfec.c", *files], f"-I{folder}", "-fbuiltin", "-w")


def qrcodegen() -> list[Path]:
    """With its functions public, and without its assertions."""
    files = [HERE / "qrcodegen_calls.c", sources.qrcodegen()]
    return compile_c(files, "-DQRCODEGEN_TEST", "-DNDEBUG", "-fbuiltin")
