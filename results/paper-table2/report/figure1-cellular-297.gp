# Run `gnuplot figure1-cellular-297.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set xlabel "Time (s)"
set ylabel "Cost"
set key above left horizontal maxcols 3 Left reverse samplen 3
set xrange [0:1.06127]
set yrange [11686.752:18394.31]

set terminal svg size 640, 420 dynamic noenhanced font "Helvetica,14" background "white"
set output "figure1-cellular-297.svg"
plot \
  "figure1-cellular-297.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "SWO", \
  "figure1-cellular-297.dat" index 1 with lines linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT as published", \
  "figure1-cellular-297.dat" index 2 with points pointtype 7 pointsize 0.5 linecolor "#D55E00" title "", \
  "figure1-cellular-297.dat" index 3 with lines linewidth 2 linecolor "#009E73" dashtype (2, 3) title "H-OPT with dives", \
  "figure1-cellular-297.dat" index 4 with points pointtype 7 pointsize 0.5 linecolor "#009E73" title "", \
  "figure1-cellular-297.dat" index 5 with lines linewidth 1 linecolor "#000000" title "Best known"
unset output

set terminal pdfcairo size 5in, 3.3in noenhanced font "Helvetica,12" linewidth 1.1
set output "figure1-cellular-297.pdf"
replot
unset output
