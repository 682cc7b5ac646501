# Run `gnuplot convergence-wt-1000-25.gp` in this folder.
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
set xrange [0.00344:2.3031]
set nonlinear y via asinh(y / 0.05) inverse 0.05 * sinh(y)
set ytics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set yrange [0.576512:34.9933]
set label "Convergence on wt_1000_25, 2 s. The mean primal gap of the finished runs, which is 100% before a" at screen 0.02, 0.053 font ",10"
set label "run\047s first schedule. The axes fit the part in which every run has one." at screen 0.02, 0.022 font ",10"

set terminal svg size 640, 448 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-wt-1000-25.svg"
plot \
  "convergence-wt-1000-25.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "hopt-plus without=nothing", \
  "convergence-wt-1000-25.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "hopt-plus without=fluid", \
  "convergence-wt-1000-25.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "hopt-plus without=descent"
unset output

set terminal pdfcairo size 5in, 3.50in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-wt-1000-25.pdf"
replot
unset output
