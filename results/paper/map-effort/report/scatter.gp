# Run `gnuplot scatter.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.302
set xlabel "H-OPT as published, no schedule, capped"
set ylabel "swo (in H-OPT as published), no schedule"
set key above left horizontal maxcols 4 Left reverse samplen 3
set nonlinear x via asinh(x / 0.05) inverse 0.05 * sinh(x)
set xtics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set xrange [0.366429:27.7647]
set nonlinear y via asinh(y / 0.05) inverse 0.05 * sinh(y)
set ytics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set yrange [0.366429:27.7647]
set label "Gaps of two methods on 20 instances, 600 iterations. Each point is an instance: the mean costs\047" at screen 0.02, 0.134 font ",10"
set label "excess over its best known cost, in percent. Above the line, the method along the bottom is" at screen 0.02, 0.106 font ",10"
set label "better. Drawn are the 15 on which both have a gap." at screen 0.02, 0.077 font ",10"
set label "∅ no schedule: Some runs found no schedule, which is a result too; any figure is of the others." at screen 0.02, 0.049 font ",10"
set label "◊ capped: Some recombinations met their cap on time or nodes, and might have gained more." at screen 0.02, 0.020 font ",10"

set terminal svg size 640, 490 dynamic noenhanced font "Helvetica,14" background "white"
set output "scatter.svg"
plot \
  "scatter.dat" index 0 with lines linewidth 1 linecolor "#777777" title "Equal cost", \
  "scatter.dat" index 1 with points pointtype 6 pointsize 0.7 linecolor "#0072B2" title "Instance"
unset output

set terminal pdfcairo size 5in, 3.83in noenhanced font "Helvetica,12" linewidth 1.1
set output "scatter.pdf"
replot
unset output
