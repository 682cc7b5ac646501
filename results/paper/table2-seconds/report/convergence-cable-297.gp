# Run `gnuplot convergence-cable-297.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.260
set xlabel "Time (s)"
set ylabel "Primal gap (%)"
set key above left horizontal maxcols 2 Left reverse samplen 3
set logscale x
set xrange [0.0192014:2208.16]
set yrange [29.1944:41.3656]
set label "Convergence on cable-297, 1800 s of search. The mean primal gap of the finished runs, which is" at screen 0.02, 0.082 font ",10"
set label "100% before a run\047s first schedule. The axes fit the part in which every run has one." at screen 0.02, 0.052 font ",10"
set label "◊ capped: Some recombinations met their cap on time or nodes, and might have gained more." at screen 0.02, 0.021 font ",10"

set terminal svg size 640, 462 dynamic noenhanced font "Helvetica,14" background "white"
set output "convergence-cable-297.svg"
plot \
  "convergence-cable-297.dat" index 0 with steps linewidth 2 linecolor "#0072B2" dashtype solid title "swo (in H-OPT as published)", \
  "convergence-cable-297.dat" index 1 with steps linewidth 2 linecolor "#D55E00" dashtype (8, 4) title "H-OPT as published, capped", \
  "convergence-cable-297.dat" index 2 with steps linewidth 2 linecolor "#009E73" dashtype (2, 3) title "TABU as published"
unset output

set terminal pdfcairo size 5in, 3.61in noenhanced font "Helvetica,12" linewidth 1.1
set output "convergence-cable-297.pdf"
replot
unset output
