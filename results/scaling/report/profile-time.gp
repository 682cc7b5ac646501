# Run `gnuplot profile-time.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.260
set xlabel "Multiple of the fastest method\047s time"
set ylabel "Runs within 1% of the target (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set logscale x
set xrange [1:10]
set yrange [-2:102]
set label "Performance profile of time on cable-297, 6 s. The share of runs that come within 1% of the" at screen 0.02, 0.082 font ",10"
set label "target in a given multiple of the fastest method\047s time. Higher is better. At time scale 0.6." at screen 0.02, 0.052 font ",10"
set label "§ starved: Some runs were starved: they had to wait for their cores." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 462 dynamic noenhanced font "Helvetica,14" background "white"
set output "profile-time.svg"
plot \
  "profile-time.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "hopt-plus ranks=2", \
  "profile-time.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "hopt-plus ranks=4, starved", \
  "profile-time.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "hopt-plus ranks=8, starved", \
  "profile-time.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "hopt-plus ranks=16, starved", \
  "profile-time.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "hopt-plus ranks=32, starved", \
  "profile-time.dat" index 5 with steps linewidth 2 linecolor "#000000" dashtype (4, 4) title "hopt-plus ranks=64, starved"
unset output

set terminal pdfcairo size 5in, 3.61in noenhanced font "Helvetica,12" linewidth 1.1
set output "profile-time.pdf"
replot
unset output
