# Run `gnuplot scatter.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.282
set xlabel "H-OPT as published, capped"
set ylabel "TABU as published"
set key above left horizontal maxcols 4 Left reverse samplen 3
set xrange [5.13351:56.9678]
set yrange [5.13351:56.9678]
set label "Gaps of two methods on 2 instances, 1800 s of search. Each point is an instance: the mean costs\047" at screen 0.02, 0.109 font ",10"
set label "excess over its best known cost, in percent. Above the line, the method along the bottom is" at screen 0.02, 0.079 font ",10"
set label "better. Drawn are the 2 on which both have a gap." at screen 0.02, 0.050 font ",10"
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
