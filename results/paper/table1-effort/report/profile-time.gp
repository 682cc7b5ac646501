# Run `gnuplot profile-time.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.282
set xlabel "Multiple of the fastest method\047s time"
set ylabel "Runs within 1% of the target (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set logscale x
set xrange [1:11.5315]
set yrange [-2:102]
set label "Performance profile of time on 12 instances. The share of runs that come within 1% of the target" at screen 0.02, 0.109 font ",10"
set label "in a given multiple of the fastest method\047s time. Higher is better." at screen 0.02, 0.079 font ",10"
set label "∅ no schedule: Some runs found no schedule, which is a result too; any figure is of the others." at screen 0.02, 0.050 font ",10"
set label "◊ capped: Some recombinations met their cap on time or nodes, and might have gained more." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 476 dynamic noenhanced font "Helvetica,14" background "white"
set output "profile-time.svg"
plot \
  "profile-time.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "swo (in H-OPT as published)", \
  "profile-time.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT as published, capped", \
  "profile-time.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "H-OPT with dives, capped", \
  "profile-time.dat" index 3 with steps linewidth 2 linecolor "#CC79A7" dashtype (10, 3, 2, 3) title "TABU as published, no schedule", \
  "profile-time.dat" index 4 with steps linewidth 2 linecolor "#E69F00" dashtype solid title "TABU sampled, no schedule"
unset output

set terminal pdfcairo size 5in, 3.72in noenhanced font "Helvetica,12" linewidth 1.1
set output "profile-time.pdf"
replot
unset output
