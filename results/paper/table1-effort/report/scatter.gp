# Run `gnuplot scatter.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.282
set xlabel "H-OPT with dives, capped"
set ylabel "H-OPT as published, capped"
set key above left horizontal maxcols 4 Left reverse samplen 3
set nonlinear x via asinh(x / 0.05) inverse 0.05 * sinh(x)
set xtics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set xrange [0.00207213:84.6821]
set nonlinear y via asinh(y / 0.05) inverse 0.05 * sinh(y)
set ytics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set yrange [0.00207213:84.6821]
set label "Gaps of two methods on 12 instances. Each point is an instance: the mean costs\047 excess over its" at screen 0.02, 0.109 font ",10"
set label "best known cost, in percent. Above the line, the method along the bottom is better. Drawn are" at screen 0.02, 0.079 font ",10"
set label "the 12 on which both have a gap." at screen 0.02, 0.050 font ",10"
set label "◊ capped: Some recombinations met their cap on time or nodes, and might have gained more." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 476 dynamic noenhanced font "Helvetica,14" background "white"
set output "scatter.svg"
plot \
  "scatter.dat" index 0 with lines linewidth 1 linecolor "#777777" title "Equal cost", \
  "scatter.dat" index 1 with points pointtype 6 pointsize 0.7 linecolor "#0072B2" title "Instance"
unset output

set terminal pdfcairo size 5in, 3.72in noenhanced font "Helvetica,12" linewidth 1.1
set output "scatter.pdf"
replot
unset output
