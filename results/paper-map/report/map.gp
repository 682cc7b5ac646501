# Run `gnuplot map.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set xlabel "Overlap: lines outside its cell that can make a family"
set ylabel "Share of forbidden changeovers"
set key above left horizontal maxcols 2 Left reverse samplen 3
unset grid
set xtics ("0" 0, "0.15" 1, "0.5" 2, "1" 3, "3" 4)
set xrange [-0.5:4.5]
set ytics ("0" 0, "0.5" 1, "0.8" 2, "0.93" 3)
set yrange [-0.5:3.5]
set object rectangle from -0.48, -0.48 to 0.48, 0.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "9.0%" at 0.36, 0.18 right front
set label "-7.0%" at 0.36, -0.18 right front
set object rectangle from -0.48, 0.52 to 0.48, 1.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "12.0%" at 0.36, 1.18 right front
set label "-2.4%" at 0.36, 0.82 right front
set object rectangle from -0.48, 1.52 to 0.48, 2.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "16.6%" at 0.36, 2.18 right front
set label "alone" at 0.36, 1.82 right front
set object rectangle from -0.48, 2.52 to 0.48, 3.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "alone" at 0.36, 3.18 right front
set label "none" at 0.36, 2.82 right front
set object rectangle from 0.52, -0.48 to 1.48, 0.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "9.7%" at 1.36, 0.18 right front
set label "-5.9%" at 1.36, -0.18 right front
set object rectangle from 0.52, 0.52 to 1.48, 1.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "10.7%" at 1.36, 1.18 right front
set label "-2.3%" at 1.36, 0.82 right front
set object rectangle from 0.52, 1.52 to 1.48, 2.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "15.2%" at 1.36, 2.18 right front
set label "-4.0%†" at 1.36, 1.82 right front
set object rectangle from 0.52, 2.52 to 1.48, 3.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "alone" at 1.36, 3.18 right front
set label "none" at 1.36, 2.82 right front
set object rectangle from 1.52, -0.48 to 2.48, 0.48 behind fillcolor "#b3d5ec" fillstyle solid noborder
set label "3.7%" at 2.36, 0.18 right front
set label "-7.3%" at 2.36, -0.18 right front
set object rectangle from 1.52, 0.52 to 2.48, 1.48 behind fillcolor "#b3d5ec" fillstyle solid noborder
set label "5.1%" at 2.36, 1.18 right front
set label "-6.7%" at 2.36, 0.82 right front
set object rectangle from 1.52, 1.52 to 2.48, 2.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "12.6%" at 2.36, 2.18 right front
set label "alone" at 2.36, 1.82 right front
set object rectangle from 1.52, 2.52 to 2.48, 3.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "alone" at 2.36, 3.18 right front
set label "none" at 2.36, 2.82 right front
set object rectangle from 2.52, -0.48 to 3.48, 0.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%" at 3.36, 0.18 right front
set label "-12.6%" at 3.36, -0.18 right front
set object rectangle from 2.52, 0.52 to 3.48, 1.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%" at 3.36, 1.18 right front
set label "-7.7%" at 3.36, 0.82 right front
set object rectangle from 2.52, 1.52 to 3.48, 2.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%" at 3.36, 2.18 right front
set label "-12.6%†" at 3.36, 1.82 right front
set object rectangle from 2.52, 2.52 to 3.48, 3.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "none" at 3.36, 3.18 right front
set label "none" at 3.36, 2.82 right front
set object rectangle from 3.52, -0.48 to 4.48, 0.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%" at 4.36, 0.18 right front
set label "-8.5%" at 4.36, -0.18 right front
set object rectangle from 3.52, 0.52 to 4.48, 1.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%" at 4.36, 1.18 right front
set label "-9.6%" at 4.36, 0.82 right front
set object rectangle from 3.52, 1.52 to 4.48, 2.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%" at 4.36, 2.18 right front
set label "-2.9%" at 4.36, 1.82 right front
set object rectangle from 3.52, 2.52 to 4.48, 3.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "none" at 4.36, 3.18 right front
set label "none" at 4.36, 2.82 right front

set terminal svg size 640, 420 dynamic noenhanced font "Helvetica,14" background "white"
set output "map.svg"
plot \
  "map.dat" index 0 with points pointtype 7 pointsize 0.7 linecolor "#0072B2" title "Recombination gains 1.3% or more", \
  "map.dat" index 1 with points pointtype 9 pointsize 0.9 linecolor "#D55E00" title "SWO beats TABU"
unset output

set terminal pdfcairo size 5in, 3.3in noenhanced font "Helvetica,12" linewidth 1.1
set output "map.pdf"
replot
unset output
