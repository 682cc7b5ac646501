# Run `gnuplot profile-cost.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.260
set xlabel "Excess over the best method\047s cost (%)"
set ylabel "Instances (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set nonlinear x via asinh(x / 0.05) inverse 0.05 * sinh(x)
set xtics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set xrange [0:32.7875]
set yrange [-2:102]
set label "Performance profile of cost on 2 instances, 1800 s of search. The share of instances on which a" at screen 0.02, 0.082 font ",10"
set label "method\047s mean cost is within a given excess over the best method\047s. Higher is better." at screen 0.02, 0.052 font ",10"
set label "◊ capped: Some recombinations met their cap on time or nodes, and might have gained more." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 462 dynamic noenhanced font "Helvetica,14" background "white"
set output "profile-cost.svg"
plot \
  "profile-cost.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "swo (in H-OPT as published)", \
  "profile-cost.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT as published, capped", \
  "profile-cost.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "TABU as published"
unset output

set terminal pdfcairo size 5in, 3.61in noenhanced font "Helvetica,12" linewidth 1.1
set output "profile-cost.pdf"
replot
unset output
