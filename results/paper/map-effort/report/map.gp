# Run `gnuplot map.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen 0.340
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
set label "-6.7%" at 0.36, -0.18 right front
set object rectangle from -0.48, 0.52 to 0.48, 1.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "12.0%" at 0.36, 1.18 right front
set label "-2.6%" at 0.36, 0.82 right front
set object rectangle from -0.48, 1.52 to 0.48, 2.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "16.6%" at 0.36, 2.18 right front
set label "alone" at 0.36, 1.82 right front
set object rectangle from -0.48, 2.52 to 0.48, 3.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "alone" at 0.36, 3.18 right front
set label "none" at 0.36, 2.82 right front
set object rectangle from 0.52, -0.48 to 1.48, 0.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "9.7%" at 1.36, 0.18 right front
set label "-6.3%" at 1.36, -0.18 right front
set object rectangle from 0.52, 0.52 to 1.48, 1.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "10.7%" at 1.36, 1.18 right front
set label "-1.3%" at 1.36, 0.82 right front
set object rectangle from 0.52, 1.52 to 1.48, 2.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "15.2%" at 1.36, 2.18 right front
set label "-4.0%∅" at 1.36, 1.82 right front
set object rectangle from 0.52, 2.52 to 1.48, 3.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "alone" at 1.36, 3.18 right front
set label "none" at 1.36, 2.82 right front
set object rectangle from 1.52, -0.48 to 2.48, 0.48 behind fillcolor "#b3d5ec" fillstyle solid noborder
set label "3.7%◊" at 2.36, 0.18 right front
set label "-7.1%" at 2.36, -0.18 right front
set object rectangle from 1.52, 0.52 to 2.48, 1.48 behind fillcolor "#b3d5ec" fillstyle solid noborder
set label "5.1%◊" at 2.36, 1.18 right front
set label "-6.9%" at 2.36, 0.82 right front
set object rectangle from 1.52, 1.52 to 2.48, 2.48 behind fillcolor "#8fc1e3" fillstyle solid noborder
set label "12.6%◊" at 2.36, 2.18 right front
set label "alone" at 2.36, 1.82 right front
set object rectangle from 1.52, 2.52 to 2.48, 3.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "alone" at 2.36, 3.18 right front
set label "none" at 2.36, 2.82 right front
set object rectangle from 2.52, -0.48 to 3.48, 0.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%◊" at 3.36, 0.18 right front
set label "-12.6%" at 3.36, -0.18 right front
set object rectangle from 2.52, 0.52 to 3.48, 1.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%◊" at 3.36, 1.18 right front
set label "-8.1%" at 3.36, 0.82 right front
set object rectangle from 2.52, 1.52 to 3.48, 2.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%◊" at 3.36, 2.18 right front
set label "-12.8%∅" at 3.36, 1.82 right front
set object rectangle from 2.52, 2.52 to 3.48, 3.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "none" at 3.36, 3.18 right front
set label "none" at 3.36, 2.82 right front
set object rectangle from 3.52, -0.48 to 4.48, 0.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%◊" at 4.36, 0.18 right front
set label "-8.7%" at 4.36, -0.18 right front
set object rectangle from 3.52, 0.52 to 4.48, 1.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%◊" at 4.36, 1.18 right front
set label "-9.3%" at 4.36, 0.82 right front
set object rectangle from 3.52, 1.52 to 4.48, 2.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "0.0%◊" at 4.36, 2.18 right front
set label "-2.7%" at 4.36, 1.82 right front
set object rectangle from 3.52, 2.52 to 4.48, 3.48 behind fillcolor "#f7f7f7" fillstyle solid noborder
set label "none" at 4.36, 3.18 right front
set label "none" at 4.36, 2.82 right front
set label "Where the paper\047s claims hold, on 20 generated plants of 297 jobs. Each tile is one plant. Its" at screen 0.02, 0.181 font ",10"
set label "upper figure and its shade are H-OPT\047s gain over SWO; its lower figure is SWO\047s lead over TABU." at screen 0.02, 0.154 font ",10"
set label "\047Alone\047 says that only the first of the two found schedules, and \047none\047 that it found none. A" at screen 0.02, 0.127 font ",10"
set label "dot or triangle shows that the claim holds for the means. Where on this map the paper\047s plant" at screen 0.02, 0.100 font ",10"
set label "lay is not known." at screen 0.02, 0.073 font ",10"
set label "∅ no schedule: Some runs found no schedule, which is a result too; any figure is of the others." at screen 0.02, 0.046 font ",10"
set label "◊ capped: Some recombinations met their cap on time or nodes, and might have gained more." at screen 0.02, 0.019 font ",10"

set terminal svg size 640, 518 dynamic noenhanced font "Helvetica,14" background "white"
set output "map.svg"
plot \
  "map.dat" index 0 with points pointtype 7 pointsize 0.7 linecolor "#0072B2" title "Recombination gains 1.3% or more", \
  "map.dat" index 1 with points pointtype 9 pointsize 0.9 linecolor "#D55E00" title "SWO beats TABU"
unset output

set terminal pdfcairo size 5in, 4.05in noenhanced font "Helvetica,12" linewidth 1.1
set output "map.pdf"
replot
unset output
