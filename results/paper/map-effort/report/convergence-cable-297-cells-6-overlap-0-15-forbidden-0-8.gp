# Run `gnuplot convergence-cable-297-cells-6-overlap-0-15-forbidden-0-8.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.282
set xlabel "Time (s)"
set ylabel "Primal gap (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set logscale x
set xrange [0.0190859:0.473887]
set nonlinear y via asinh(y / 0.05) inverse 0.05 * sinh(y)
set ytics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set yrange [0.616775:28.7509]
set label "Convergence on cable-297 cells=6 overlap=0.15 forbidden=0.8, 600 iterations. The mean primal gap" at screen 0.02, 0.109 font ",10"
set label "of the finished runs, which is 100% before a run\047s first schedule. The axes fit the part in" at screen 0.02, 0.079 font ",10"
set label "which every run has one." at screen 0.02, 0.050 font ",10"
set label "∅ no schedule: Some runs found no schedule, which is a result too; any figure is of the others." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 476 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-cable-297-cells-6-overlap-0-15-forbidden-0-8.svg"
plot \
  "convergence-cable-297-cells-6-overlap-0-15-forbidden-0-8.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "swo (in H-OPT as published)", \
  "convergence-cable-297-cells-6-overlap-0-15-forbidden-0-8.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT as published", \
  "convergence-cable-297-cells-6-overlap-0-15-forbidden-0-8.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "TABU as published, no schedule", \
  "convergence-cable-297-cells-6-overlap-0-15-forbidden-0-8.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "TABU sampled, no schedule"
unset output

set terminal pdfcairo size 5in, 3.72in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-cable-297-cells-6-overlap-0-15-forbidden-0-8.pdf"
replot
unset output
