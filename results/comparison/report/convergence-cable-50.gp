# Run `gnuplot convergence-cable-50.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set xlabel "Time (s)"
set ylabel "Primal gap (%)"
set key above left horizontal maxcols 3 Left reverse samplen 3
set logscale x
set xrange [0.001:4.5313]
set nonlinear y via asinh(y / 0.05) inverse 0.05 * sinh(y)
set ytics (0, 0.1, 0.3, 1, 3, 10, 30, 100)
set yrange [-0.015:56.9399]
set label "time scale 0.05" at screen 0.99, 0.025 right font ",10" textcolor "#555555"

set terminal svg size 640, 420 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-cable-50.svg"
plot \
  "convergence-cable-50.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "hopt-plus", \
  "convergence-cable-50.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "lns", \
  "convergence-cable-50.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "hopt", \
  "convergence-cable-50.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "swo", \
  "convergence-cable-50.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "tabu", \
  "convergence-cable-50.dat" index 5 with steps linewidth 2 linecolor "#000000" dashtype (4, 4) title "exact", \
  "convergence-cable-50.dat" index 6 with steps linewidth 2 linecolor "#56B4E9" dashtype (14, 4) title "cp-sat, over budget"
unset output

set terminal pdfcairo size 5in, 3.3in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-cable-50.pdf"
replot
unset output
