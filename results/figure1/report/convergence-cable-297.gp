# Run `gnuplot convergence-cable-297.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set xlabel "Time (s)"
set ylabel "Primal gap (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set logscale x
set xrange [0.00143194:22.1614]
set yrange [22.2497:41.2637]
set label "time scale 0.01" at screen 0.99, 0.025 right font ",10" textcolor "#555555"

set terminal svg size 640, 420 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-cable-297.svg"
plot \
  "convergence-cable-297.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "swo (in H-OPT as published)", \
  "convergence-cable-297.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT as published", \
  "convergence-cable-297.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "H-OPT with dives", \
  "convergence-cable-297.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "TABU as published", \
  "convergence-cable-297.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "TABU sampled"
unset output

set terminal pdfcairo size 5in, 3.3in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-cable-297.pdf"
replot
unset output
