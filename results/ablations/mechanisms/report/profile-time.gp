# Run `gnuplot profile-time.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.237
set xlabel "Multiple of the fastest method\047s time"
set ylabel "Runs within 1% of the target (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set logscale x
set xrange [1:18.5478]
set yrange [-2:102]
set label "Performance profile of time on 4 instances, 3 s. The share of runs that come within 1% of the" at screen 0.02, 0.053 font ",10"
set label "target in a given multiple of the fastest method\047s time. Higher is better. At time scale 0.75." at screen 0.02, 0.022 font ",10"

set terminal svg size 640, 448 dynamic noenhanced font "Helvetica,14" background "white"
set output "profile-time.svg"
plot \
  "profile-time.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "hopt-plus without=nothing", \
  "profile-time.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "hopt-plus without=dive", \
  "profile-time.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "hopt-plus without=beam", \
  "profile-time.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "hopt-plus without=moves", \
  "profile-time.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "hopt-plus without=master", \
  "profile-time.dat" index 5 with steps linewidth 2 linecolor "#000000" dashtype (4, 4) title "hopt-plus without=parts"
unset output

set terminal pdfcairo size 5in, 3.50in noenhanced font "Helvetica,12" linewidth 1.1
set output "profile-time.pdf"
replot
unset output
