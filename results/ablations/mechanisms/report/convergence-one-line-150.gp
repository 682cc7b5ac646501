# Run `gnuplot convergence-one-line-150.gp` in this folder.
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
set xrange [0.00226148:3.45393]
set nonlinear y via asinh(y / 0.05) inverse 0.05 * sinh(y)
set ytics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set yrange [0.0315459:73.858]
set label "Convergence on one-line-150, 3 s. The mean primal gap of the finished runs, which is 100% before" at screen 0.02, 0.053 font ",10"
set label "a run\047s first schedule. The axes fit the part in which every run has one. At time scale 0.75." at screen 0.02, 0.022 font ",10"

set terminal svg size 640, 448 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-one-line-150.svg"
plot \
  "convergence-one-line-150.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "hopt-plus without=nothing", \
  "convergence-one-line-150.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "hopt-plus without=dive", \
  "convergence-one-line-150.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "hopt-plus without=beam", \
  "convergence-one-line-150.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "hopt-plus without=moves", \
  "convergence-one-line-150.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "hopt-plus without=master", \
  "convergence-one-line-150.dat" index 5 with steps linewidth 2 linecolor "#000000" dashtype (4, 4) title "hopt-plus without=parts"
unset output

set terminal pdfcairo size 5in, 3.50in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-one-line-150.pdf"
replot
unset output
