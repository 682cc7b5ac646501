# Run `gnuplot figure1-cable-297.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.282
set xlabel "Time (s)"
set ylabel "Cost"
set key above left horizontal maxcols 4 Left reverse samplen 3
set xrange [0:1996.94]
set yrange [8040.48:15289.15]
set label "Cost against time on cable-297, as in the paper\047s Figure 1. SWO\047s line is its mean best cost" at screen 0.02, 0.109 font ",10"
set label "along the runs of the longest budget. Each dashed segment leads from SWO\047s mean at one budget to" at screen 0.02, 0.079 font ",10"
set label "a dot: H-OPT\047s mean after recombination." at screen 0.02, 0.050 font ",10"
set label "◊ capped: Some recombinations met their cap on time or nodes, and might have gained more." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 476 dynamic noenhanced font "Helvetica,14" background "white"
set output "figure1-cable-297.svg"
plot \
  "figure1-cable-297.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "SWO", \
  "figure1-cable-297.dat" index 1 with lines linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT, capped", \
  "figure1-cable-297.dat" index 2 with points pointtype 7 pointsize 0.5 linecolor "#D55E00" title "", \
  "figure1-cable-297.dat" index 3 with lines linewidth 1 linecolor "#000000" title "Best known"
unset output

set terminal pdfcairo size 5in, 3.72in noenhanced font "Helvetica,12" linewidth 1.1
set output "figure1-cable-297.pdf"
replot
unset output
