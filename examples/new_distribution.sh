#!/bin/sh
# A paper's whole work for a new distribution, from one line. It writes to results/paper.
set -eu

# The Marshall-Olkin extension of the Weibull (Marshall and Olkin, 1997).
cdf='mow(a, k, s) = (1 - exp(-(x/s)^k)) / (1 - (1 - a)*exp(-(x/s)^k))'
data=data/seguro-lambert.csv
out=results/paper
mkdir -p "$out"

# With a = 1 it is a Weibull. Defining that case as a hold gives the likelihood-ratio test between the two.
printf '%s\n' "$cdf" 'mow_plain = mow(a=1)' >"$out/paper.models"
models="--define $out/paper.models"

# The first figure: its density and its hazard, for several values of a.
gpufit dist mow a=0.2,1,5 k=2 s=5 $models --plot "$out/densities.svg" >/dev/null
gpufit dist mow a=0.2,1,5 k=2 s=5 $models --curve hazard --plot "$out/hazards.svg" >/dev/null

# The application: fits beside its rivals, with profile intervals, tests of fit, and a report with the Q-Q and P-P plots.
gpufit fit $data --unit m/s $models --models mow,mow_plain,gamma,lognormal --profile --bootstrap 500 --details --out "$out/fits"
gpufit fit $data --unit m/s $models --models mow,mow_plain,gamma,lognormal --format latex >"$out/fits.tex"

# The Monte Carlo study of its estimator.
gpufit study mow a=2 k=2 s=5 $models --sizes 50,200,1000 --replicates 1000 --format latex >"$out/study.tex"
echo "The figures, the tables and the report are in $out."
