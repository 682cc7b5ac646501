# Run `gnuplot convergence-rbg125a.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.237
set xlabel "Time (s)"
set ylabel "Primal gap (%)"
set key above left horizontal maxcols 4 Left reverse samplen 3
set logscale x
set xrange [0.001:5.84625]
set nonlinear y via asinh(y / 0.05) inverse 0.05 * sinh(y)
set ytics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set yrange [-0.015:2.54598]
set label "Convergence on rbg125a, 10 s. The mean primal gap of the finished runs, which is 100% before a" at screen 0.02, 0.053 font ",10"
set label "run\047s first schedule. The axes fit the part in which every run has one." at screen 0.02, 0.022 font ",10"

set terminal svg size 640, 448 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-rbg125a.svg"
plot \
  "convergence-rbg125a.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "hopt-plus"
unset output

set terminal pdfcairo size 5in, 3.50in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-rbg125a.pdf"
replot
unset output
