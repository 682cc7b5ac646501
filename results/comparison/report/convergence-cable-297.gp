# Run `gnuplot convergence-cable-297.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.260
set xlabel "Time (s)"
set ylabel "Primal gap (%)"
set key above left horizontal maxcols 3 Left reverse samplen 3
set logscale x
set xrange [0.001:42.4164]
set nonlinear y via asinh(y / 0.05) inverse 0.05 * sinh(y)
set ytics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set yrange [-0.015:87.0639]
set label "Convergence on cable-297, 3 s. The mean primal gap of the finished runs, which is 100% before a" at screen 0.02, 0.082 font ",10"
set label "run\047s first schedule. The axes fit the part in which every run has one. At time scale 0.05." at screen 0.02, 0.052 font ",10"
set label "‡ over budget: Some runs took longer than their budget." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 462 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-cable-297.svg"
plot \
  "convergence-cable-297.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "hopt-plus", \
  "convergence-cable-297.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "lns", \
  "convergence-cable-297.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "hopt", \
  "convergence-cable-297.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "swo", \
  "convergence-cable-297.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "tabu", \
  "convergence-cable-297.dat" index 5 with steps linewidth 2 linecolor "#000000" dashtype (4, 4) title "exact", \
  "convergence-cable-297.dat" index 6 with steps linewidth 2 linecolor "#56B4E9" dashtype (14, 4) title "cp-sat, over budget"
unset output

set terminal pdfcairo size 5in, 3.61in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-cable-297.pdf"
replot
unset output
