# Run `gnuplot spread.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.282
set xlabel "Gap (%)"
set ylabel ""
set key above left horizontal maxcols 4 Left reverse samplen 3
set label "H-OPT as published◊" at graph -0.02, first 0 right font ",12"
set label "TABU as published" at graph -0.02, first 1 right font ",12"
set label "swo (in H-OPT as published)" at graph -0.02, first 2 right font ",12"
set xrange [4.64843:57.0963]
unset ytics
set lmargin at screen 0.364
set yrange [2.5:-0.5]
set label "Spread of the runs\047 gaps on 2 instances, 1800 s of search. A box holds the middle half of a" at screen 0.02, 0.109 font ",10"
set label "method\047s runs, its bar is their median, and the line spans them all. Gaps are to the best known" at screen 0.02, 0.079 font ",10"
set label "cost." at screen 0.02, 0.050 font ",10"
set label "◊ capped: Some recombinations met their cap on time or nodes, and might have gained more." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 476 dynamic noenhanced font "Helvetica,14" background "white"
set output "spread.svg"
plot \
  "spread.dat" index 0 with lines linewidth 1 linecolor "#444444" title "", \
  "spread.dat" index 1 with lines linewidth 1.5 linecolor "#0072B2" title "", \
  "spread.dat" index 2 with lines linewidth 3 linecolor "#D55E00" title ""
unset output

set terminal pdfcairo size 5in, 3.72in noenhanced font "Helvetica,12" linewidth 1.1
set output "spread.pdf"
replot
unset output
