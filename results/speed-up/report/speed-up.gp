# Run `gnuplot speed-up.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.237
set xlabel "Ranks"
set ylabel "Speed-up"
set key above left horizontal maxcols 3 Left reverse samplen 3
set logscale xy 2
set xtics (1, 4, 16)
set xrange [0.869565:18.4]
set yrange [0.869565:18.4]
set label "Speed-up against ranks. How many times longer one worker needs for the same mean cost. A" at screen 0.02, 0.053 font ",10"
set label "triangle is a bound: at least that much if it points up, at most if it points down." at screen 0.02, 0.022 font ",10"

set terminal svg size 640, 448 dynamic noenhanced font "Helvetica,14" background "white"
set output "speed-up.svg"
plot \
  "speed-up.dat" index 0 with lines linewidth 2 linecolor "#0072B2" dashtype solid title "long-lines-600", \
  "speed-up.dat" index 1 with points pointtype 7 pointsize 0.6 linecolor "#0072B2" dashtype solid title "", \
  "speed-up.dat" index 2 with lines linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "plant-297", \
  "speed-up.dat" index 3 with points pointtype 7 pointsize 0.6 linecolor "#D55E00" dashtype (8, 4) title "", \
  "speed-up.dat" index 4 with points pointtype 9 pointsize 1.1 linecolor "#D55E00" dashtype (8, 4) title "", \
  "speed-up.dat" index 5 with lines linewidth 2 linecolor "#009E73" dashtype (2, 3) title "plant-2970", \
  "speed-up.dat" index 6 with points pointtype 7 pointsize 0.6 linecolor "#009E73" dashtype (2, 3) title "", \
  "speed-up.dat" index 7 with lines linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "unrelated-tardy-200", \
  "speed-up.dat" index 8 with points pointtype 9 pointsize 1.1 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "", \
  "speed-up.dat" index 9 with lines linewidth 1 linecolor "#777777" title "Linear"
unset output

set terminal pdfcairo size 5in, 3.50in noenhanced font "Helvetica,12" linewidth 1.1
set output "speed-up.pdf"
replot
unset output
