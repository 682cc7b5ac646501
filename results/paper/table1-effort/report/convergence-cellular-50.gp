# Run `gnuplot convergence-cellular-50.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.237
set xlabel "Time (s)"
set ylabel "Primal gap (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set logscale x
set xrange [0.00126744:0.250058]
set nonlinear y via asinh(y / 0.05) inverse 0.05 * sinh(y)
set ytics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set yrange [0.0966013:16.0203]
set label "Convergence on cellular-50, 3546 iterations. The mean primal gap of the finished runs, which is" at screen 0.02, 0.053 font ",10"
set label "100% before a run\047s first schedule. The axes fit the part in which every run has one." at screen 0.02, 0.022 font ",10"

set terminal svg size 640, 448 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-cellular-50.svg"
plot \
  "convergence-cellular-50.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "swo (in H-OPT as published)", \
  "convergence-cellular-50.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT as published", \
  "convergence-cellular-50.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "H-OPT with dives", \
  "convergence-cellular-50.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "TABU as published", \
  "convergence-cellular-50.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "TABU sampled"
unset output

set terminal pdfcairo size 5in, 3.50in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-cellular-50.pdf"
replot
unset output
