# Run `gnuplot convergence-cable-297-cells-6-overlap-0-15-forbidden-0-93.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set xlabel "Time (s)"
set ylabel "Primal gap (%)"
set key above left horizontal maxcols 3 Left reverse samplen 3
set logscale x
set xrange [0.0819416:0.819416]
set yrange [1.23994:1.24994]

set terminal svg size 640, 420 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-cable-297-cells-6-overlap-0-15-forbidden-0-93.svg"
plot \
  "convergence-cable-297-cells-6-overlap-0-15-forbidden-0-93.dat" index 0 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT as published"
unset output

set terminal pdfcairo size 5in, 3.3in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-cable-297-cells-6-overlap-0-15-forbidden-0-93.pdf"
replot
unset output
