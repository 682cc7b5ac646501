# Run `gnuplot spread.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.260
set xlabel "Gap (%)"
set ylabel ""
set key above left horizontal maxcols 4 Left reverse samplen 3
set label "hopt recombination=plain mip_seconds=10" at graph -0.02, first 0 right font ",12"
set label "swo (in hopt recombi…ain mip_seconds=10)" at graph -0.02, first 1 right font ",12"
set nonlinear x via asinh(x / 0.05) inverse 0.05 * sinh(x)
set xtics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set xrange [-0.015:10.1912]
unset ytics
set lmargin at screen 0.520
set yrange [1.5:-0.5]
set label "Spread of the runs\047 gaps on 2 instances, 300 iterations. A box holds the middle half of a" at screen 0.02, 0.082 font ",10"
set label "method\047s runs, its bar is their median, and the line spans them all. Gaps are to the best known" at screen 0.02, 0.052 font ",10"
set label "cost." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 462 dynamic noenhanced font "Helvetica,14" background "white"
set output "spread.svg"
plot \
  "spread.dat" index 0 with lines linewidth 1 linecolor "#444444" title "", \
  "spread.dat" index 1 with lines linewidth 1.5 linecolor "#0072B2" title "", \
  "spread.dat" index 2 with lines linewidth 3 linecolor "#D55E00" title ""
unset output

set terminal pdfcairo size 5in, 3.61in noenhanced font "Helvetica,12" linewidth 1.1
set output "spread.pdf"
replot
unset output
