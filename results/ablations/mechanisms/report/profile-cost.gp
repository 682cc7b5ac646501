# Run `gnuplot profile-cost.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.237
set xlabel "Excess over the best method\047s cost (%)"
set ylabel "Instances (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set nonlinear x via asinh(x / 0.05) inverse 0.05 * sinh(x)
set xtics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)
set xrange [0:25.2288]
set yrange [-2:102]
set label "Performance profile of cost on 4 instances, 3 s. The share of instances on which a method\047s mean" at screen 0.02, 0.053 font ",10"
set label "cost is within a given excess over the best method\047s. Higher is better. At time scale 0.75." at screen 0.02, 0.022 font ",10"

set terminal svg size 640, 448 dynamic noenhanced font "Helvetica,14" background "white"
set output "profile-cost.svg"
plot \
  "profile-cost.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "hopt-plus without=nothing", \
  "profile-cost.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "hopt-plus without=dive", \
  "profile-cost.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "hopt-plus without=beam", \
  "profile-cost.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "hopt-plus without=moves", \
  "profile-cost.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "hopt-plus without=master", \
  "profile-cost.dat" index 5 with steps linewidth 2 linecolor "#000000" dashtype (4, 4) title "hopt-plus without=parts"
unset output

set terminal pdfcairo size 5in, 3.50in noenhanced font "Helvetica,12" linewidth 1.1
set output "profile-cost.pdf"
replot
unset output
