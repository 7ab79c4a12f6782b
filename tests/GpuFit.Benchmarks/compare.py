"""Times the installed tool beside SciPy, NumPy, Numba, C and the last release, and writes the figures into the manual.

    python3 tests/GpuFit.Benchmarks/compare.py [--work DIR] [--tool GPUFIT] [--last GPUFIT] [--runs N] [PART...]

It needs Linux, SciPy, pandas, netCDF4, Numba, gcc, and 15 GB in DIR, where the synthetic archives are kept for the next run.
"""
import argparse
import csv
import io
import os
import pathlib
import re
import shutil
import sys
import tempfile

from pages import ROOT, table, write
from timing import medians, run

HERE = pathlib.Path(__file__).resolve().parent
PEER, PAGE = HERE / "peer", "docs/performance.md"
STUDY = [(1.3, 2, 1.5, 1.8), (3, 1.5, 2.8, 2.5), (2, 2.2, 6.5, 4.1), (1.4, 1.6, 4.8, 5.1)]
ATLAS = ["--models", "weibull", "--by", "sector", "--device", "simd"]

# SciPy takes minutes over the whole study, so it does a tenth, and the time of its fits is multiplied by ten.
PEER_REPLICATES = 1000

LAST_RELEASE, LAST_VERSION = "d76092c", "0.2.0"
CORES = len(os.sched_getaffinity(0))


def install(source, name):
    for folder in (work / f"{name}-feed", work / name):
        shutil.rmtree(folder, ignore_errors=True)
    run("dotnet", "pack", source, "-c", "Release", "-o", work / f"{name}-feed", "--disable-build-servers")
    run("dotnet", "tool", "install", "GpuFit.Cli", "--tool-path", work / name, "--add-source", work / f"{name}-feed")
    return work / name / "gpufit"


def install_last():
    shutil.rmtree(work / "last-source", ignore_errors=True)
    run("git", "clone", ROOT, work / "last-source")
    run("git", "-C", work / "last-source", "checkout", LAST_RELEASE)
    return install(work / "last-source", "last")


def archive(name, *arguments, script=PEER / "make_archive.py"):
    if not (work / name).exists():
        run(sys.executable, script, work / f"{name}.part", *arguments)
        (work / f"{name}.part").rename(work / name)
        os.sync()
    return work / name


def inside(command, **environment):
    """What the benchmarks program prints."""
    return run("dotnet", "run", "-c", "Release", "--project", HERE, "--disable-build-servers", "--", command, **environment)


def logliks(output):
    return {(row["series"], row["group"], row["model"]): float(row["loglik"] or "-inf") for row in csv.DictReader(io.StringIO(output))}


def studies(gpufit):
    return [[gpufit, "study", "nww", *(f"{name}={value}" for name, value in zip(("shape1", "scale1", "shape2", "scale2"), truth)),
             "--sizes", "50,100,200,500", "--replicates", 10000] for truth in STUDY]


def machine():
    about = pathlib.Path("/proc/cpuinfo").read_text()
    name, vectors = re.search("model name\t: (.*)", about)[1], "AVX-512" if "avx512f" in about else "AVX2"
    versions = [run(sys.executable, "-c", f"import {package}; print({package}.__version__)").strip() for package in ("scipy", "numpy")]
    write(PAGE, "machine", f"{name}, {CORES} cores with {vectors}; .NET SDK {run('dotnet', '--version').strip()}, "
          f"SciPy {versions[0]}, NumPy {versions[1]} and gcc {run('gcc', '-dumpversion').strip()}.")


def beside_scipy(folder):
    ours, theirs = [tool, "fit", folder, "--format", "csv"], [sys.executable, PEER / "scipy_fit.py", "tuned", *sorted(folder.iterdir())]
    # The peer leaves calms out and does not truncate, so optima are compared under that likelihood. The default job is timed.
    found, peer = logliks(run(*ours, "--calms", "separate")), csv.reader(io.StringIO(run(*theirs)))
    worst = min(found[name.removesuffix(".csv"), "all", model] - float(value) for name, model, value in peer)
    if worst < -0.01:
        sys.exit(f"{folder.name}: a log-likelihood is {-worst} below SciPy's.")
    our, their = medians(options.runs, [ours], [theirs])
    return our, their.seconds


def study_beside_scipy():
    peers = ([[sys.executable, PEER / "scipy_study.py", replicates]] for replicates in (PEER_REPLICATES, 1))
    our, part, start_up = medians(options.runs, studies(tool), *peers)
    return our, start_up.seconds + (part.seconds - start_up.seconds) * 10000 / PEER_REPLICATES


def scipy():
    jobs = {
        "200 stations of 80,000 hours at 0.1 m/s (380 MB)": beside_scipy(archive("stations", 200)),
        "40 series of 80,000 unrounded hours": beside_scipy(archive("unrounded", 40, 6)),
        "The `nww` study, 160,000 fits": study_beside_scipy(),
    }
    write(PAGE, "scipy", table(["Work", "GpuFit", "SciPy, tuned", "Times faster", "Peak memory"], [
        [label, f"{our.seconds:.2f} s", f"{theirs:.1f} s", f"{theirs / our.seconds:.1f}", f"{our.megabytes:.0f} MB"]
        for label, (our, theirs) in jobs.items()]))
    stations, unrounded, study = (theirs / our.seconds for our, theirs in jobs.values())
    write("README.md", "speed", f"**It is [fast](docs/performance.md).** On {CORES} cores it reads, fits and assesses 200 stations of "
          f"80,000 hours in {next(iter(jobs.values()))[0].seconds:.2f} s, {stations:.1f} times faster\nthan a tuned SciPy script that "
          f"only fits. It is {unrounded:.0f} times faster on unrounded series, and {study:.0f} times on Monte Carlo studies.")


def beyond_noise(gaps):
    count = sum(gap > 0.01 for gap in gaps)
    return f"{count:,}, by up to {max(gaps):.2f}" if count else "0"


def year_of_points():
    return archive("year64", 64, 1, "classic", script=PEER / "make_grid.py")


def release():
    last, stations, rows = options.last or install_last(), archive("stations", 200), []
    small = ROOT / "data" / "seguro-lambert.csv"
    its_models = ",".join(model for _, _, model in logliks(run(last, "fit", small, "--models", "all", "--format", "csv")))

    def add(label, now, then, *optima):
        our, their = medians(options.runs, now, then)
        rows.append([label, f"{our.seconds:.2f} s", f"{their.seconds:.2f} s", f"{their.seconds / our.seconds:.1f}", *optima])

    for label, *arguments in [
        ("One small file", small),
        ("200 stations", stations),
        (f"200 stations, the {its_models.count(',') + 1} models of {LAST_VERSION}", stations, "--models", its_models),
        ("200 stations, `--by sector`", stations, "--by", "sector"),
        ("20 stations, `--bootstrap 1000`", *sorted(stations.iterdir())[:20], "--bootstrap", 1000),
        ("4,096 grid points of a year", year_of_points()),
    ]:
        jobs = [[gpufit, "fit", *arguments, "--device", "simd", "--format", "csv"] for gpufit in (tool, last)]
        now, then = (logliks(run(*job, "--calms", "separate")) for job in jobs)
        gains = [now[key] - value for key, value in then.items()]
        add(label, *([job] for job in jobs), f"{len(gains):,}", beyond_noise(gains), beyond_noise([-gain for gain in gains]))
    with tempfile.TemporaryDirectory(dir=work) as scratch:
        jobs = [[[gpufit, "fit", year_of_points(), *ATLAS, "--out", pathlib.Path(scratch, name)]]
                for name, gpufit in (("now", tool), ("last", last))]
        add("The same points' Weibulls by sector, with every output", *jobs, "", "", "")
    add("The `nww` study", studies(tool), studies(last), "", "", "")
    write(PAGE, "release", table(["Work", "GpuFit", LAST_VERSION, "Times faster", "Fits", "Better", "Worse"], rows))


def atlas():
    rows = []
    for label, folder in [("4,096 points of a year", year_of_points()),
                          ("900 points of ten years", archive("classic", 30, 10, "classic", script=PEER / "make_grid.py"))]:
        with tempfile.TemporaryDirectory(dir=work) as scratch:
            peer = [sys.executable, PEER / "sector_atlas.py", 12, pathlib.Path(scratch, "peer.nc"), *sorted(folder.iterdir())]
            run(*peer)  # Its first run compiles.
            our, their = medians(options.runs, [[tool, "fit", folder, *ATLAS, "--write", "nc", "--out", pathlib.Path(scratch, "out")]], [peer])
        rows.append([label, f"{our.seconds:.2f} s", f"{their.seconds:.2f} s", f"{our.seconds / their.seconds:.1f}",
                     f"{our.megabytes:.0f} MB"])
    write(PAGE, "atlas", table(["A Weibull for each of 12 sectors", "GpuFit", "Numba", "Times its time", "Peak memory"], rows))


def typed():
    stations, definitions = archive("stations", 200), ROOT / "tests" / "GpuFit.Tests" / "Reference" / "typed.models"
    [line] = [line for line in definitions.read_text().splitlines() if line.startswith("typed_nww")]
    fit = [tool, "fit", stations, "--format", "csv", "--models"]
    built_in, our, their = medians(options.runs, [[*fit, "nww"]], [[*fit, "typed_nww", "--define", line]],
                                   [[sys.executable, PEER / "scipy_fit.py", "tuned", *sorted(stations.iterdir())]])
    write(PAGE, "typed", table(["200 stations", "Typed", "Built in", "Times its time", "Times faster than SciPy's five models"], [
        ["`nww`", f"{our.seconds:.2f} s", f"{built_in.seconds:.2f} s", f"{our.seconds / built_in.seconds:.2f}",
         f"{their.seconds / our.seconds:.1f}"]]))


def grids():
    rows = []
    for layout in ("cds", "classic", "steps"):
        folder = archive(layout, 30, 10, layout, script=PEER / "make_grid.py")
        our, their = medians(options.runs, [[tool, "fit", folder, "--format", "csv"]],
                             [[sys.executable, PEER / "grid_fit.py", "weibull", *sorted(folder.iterdir())]])
        rows.append([f"`{layout}`", f"{our.seconds:.2f} s", f"{their.seconds:.2f} s", f"{our.seconds / their.seconds:.2f}",
                     f"{our.megabytes:.0f} MB"])
    write(PAGE, "grids", table(["900 points of ten years", "GpuFit, five models", "NumPy, Weibull", "Times its time", "Peak memory"], rows))


def scale():
    stations, points, rows = archive("stations", 200), archive("points", 32, 1, "classic", script=PEER / "make_grid.py"), []
    with tempfile.TemporaryDirectory(dir=work) as scratch:
        # Hard links make ten times the stations without filling the disk.
        copies = pathlib.Path(scratch, "stations")
        copies.mkdir()
        for copy in range(10):
            for file in stations.iterdir():
                os.link(file, copies / f"{copy}-{file.name}")
        tiled = [archive(f"points-{10 * down}", points, down, 10, script=HERE / "tile_grid.py") for down in (1, 10)]
        for jobs in [("200 stations", stations, 3), ("2,000 stations", copies, 3)], [
                ("1,024 grid points of a year", points, 3), ("10,240 points", tiled[0], 3), ("102,400 points", tiled[1], 1)]:
            before = None
            for label, folder, runs in jobs:
                [our] = medians(runs, [[tool, "fit", folder, "--out", pathlib.Path(scratch, f"out{len(rows)}")]])
                rows.append([label, f"{our.seconds:.1f} s", f"{our.seconds / before:.1f}" if before else "", f"{our.megabytes:.0f} MB"])
                before = our.seconds
    write(PAGE, "scale", table(["With `--out`", "Time", "Times the row above", "Peak memory"], rows))


def kernel():
    run("gcc", "-O3", "-ffast-math", "-march=native", "-mprefer-vector-width=512", PEER / "nww.c", "-o", work / "nww", "-lm")
    lines = inside("kernel") + run(work / "nww")
    rows = [line.split("\t") for line in lines.splitlines()]
    if any(abs(float(a) - float(b)) > 0.01 for row in rows for a, b in zip(row[2].split(), rows[-1][2].split())):
        sys.exit(f"The kernels' sums differ:\n{lines}")
    write(PAGE, "kernel", table(["`nww` value and gradient, one core", "ns a point", "Times C's speed"],
                                [[path, time, f"{float(rows[-1][1]) / float(time):.2f}"] for path, time, _ in rows]))


def cards():
    driver = work / "cuda"
    run(ROOT / "tests" / "StandInCuda" / "build", driver)
    write("hardware.md", "shares", inside("shares", LD_LIBRARY_PATH=str(driver), STANDIN_CUDA_CACHE=str(driver / "modules"),
                                          STANDIN_CUDA_ACCOUNT=str(driver / "account.json")))
    write("hardware.md", "costs", inside("costs"))


PARTS = {part.__name__: part for part in (scipy, release, typed, grids, atlas, scale, kernel, cards)}
parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--work", type=pathlib.Path, default=pathlib.Path(tempfile.gettempdir()) / "gpufit-benchmark")
parser.add_argument("--tool", help="an installed gpufit; by default this checkout is packed and installed")
parser.add_argument("--last", help=f"an installed release {LAST_VERSION}; by default it is built from its commit")
parser.add_argument("--runs", type=int, default=5)
parser.add_argument("parts", nargs="*", help=f"some of {', '.join(PARTS)}; by default all")
options = parser.parse_args()
if unknown := set(options.parts) - set(PARTS):
    parser.error(f"There is no part {unknown.pop()}. Choose from {', '.join(PARTS)}.")
work = options.work.resolve()
work.mkdir(parents=True, exist_ok=True)
tool = options.tool or install(ROOT, "now")
machine()
for part in options.parts or PARTS:
    PARTS[part]()
