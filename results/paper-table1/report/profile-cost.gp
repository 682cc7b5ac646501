# Run `gnuplot profile-cost.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set xlabel "Excess over the best method\047s cost (%)"
set ylabel "Instances (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set nonlinear x via asinh(x / 0.05) inverse 0.05 * sinh(x)
set xtics (0, 0.1, 0.3, 1, 3, 10, 30, 100)
set xrange [0:26.9945]
set yrange [-2:102]

set terminal svg size 640, 420 dynamic noenhanced font "Helvetica,14" background "white"
set output "profile-cost.svg"
plot \
  "profile-cost.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "swo (in H-OPT as published)", \
  "profile-cost.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT as published", \
  "profile-cost.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "H-OPT with dives", \
  "profile-cost.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "TABU as published, incomplete", \
  "profile-cost.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "TABU sampled, incomplete"
unset output

set terminal pdfcairo size 5in, 3.3in noenhanced font "Helvetica,12" linewidth 1.1
set output "profile-cost.pdf"
replot
unset output
