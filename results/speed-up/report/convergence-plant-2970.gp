# Run `gnuplot convergence-plant-2970.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.260
set xlabel "Time (s)"
set ylabel "Primal gap (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set logscale x
set xrange [0.0343977:18.4567]
set nonlinear y via asinh(y / 0.05) inverse 0.05 * sinh(y)
set ytics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set yrange [0.140039:28.3038]
set label "Convergence on plant-2970, 16 s. The mean primal gap of the finished runs, which is 100% before" at screen 0.02, 0.082 font ",10"
set label "a run\047s first schedule. The axes fit the part in which every run has one." at screen 0.02, 0.052 font ",10"
set label "§ starved: Some runs were starved: they had to wait for their cores." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 462 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-plant-2970.svg"
plot \
  "convergence-plant-2970.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "hopt-plus ranks=1", \
  "convergence-plant-2970.dat" index 1 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "hopt-plus ranks=16, starved"
unset output

set terminal pdfcairo size 5in, 3.61in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-plant-2970.pdf"
replot
unset output
