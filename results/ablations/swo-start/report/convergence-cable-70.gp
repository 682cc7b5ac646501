# Run `gnuplot convergence-cable-70.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set xlabel "Time (s)"
set ylabel "Primal gap (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set logscale x
set xrange [0.001:0.328689]
set yrange [7.74497:27.0221]

set terminal svg size 640, 420 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-cable-70.svg"
plot \
  "convergence-cable-70.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "swo", \
  "convergence-cable-70.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "swo first_sequence=flexibility", \
  "convergence-cable-70.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "swo forbidden_price=5"
unset output

set terminal pdfcairo size 5in, 3.3in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-cable-70.pdf"
replot
unset output
