# Run `gnuplot convergence.gp` in this folder.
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
set xrange [0.00283492:2.95267]
set yrange [6.62161:19.9524]
set label "Convergence on 12 instances. The mean primal gap of the finished runs, which is 100% before a" at screen 0.02, 0.109 font ",10"
set label "run\047s first schedule. The axes fit the part in which every run has one." at screen 0.02, 0.079 font ",10"
set label "∅ no schedule: Some runs found no schedule, which is a result too; any figure is of the others." at screen 0.02, 0.050 font ",10"
set label "◊ capped: Some recombinations met their cap on time or nodes, and might have gained more." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 476 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence.svg"
plot \
  "convergence.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "swo (in H-OPT as published)", \
  "convergence.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT as published, capped", \
  "convergence.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "H-OPT with dives, capped", \
  "convergence.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "TABU as published, no schedule", \
  "convergence.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "TABU sampled, no schedule"
unset output

set terminal pdfcairo size 5in, 3.72in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence.pdf"
replot
unset output
