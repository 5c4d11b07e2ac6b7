# Ritter (1997), a queue with delayed feedback, at the six instants of its control cycle.

queue=(delayed-feedback -p service=10 -p low=475 -p high=525 -p levels=64 -p mean=2)
geometric=(-p cv=1.224744871391589)

# Figures 3 to 7 show a whole distribution for each instant, which the Java API gives. These show their means and
# quantiles side by side, and the simulated means.
figure ritter-3-7 cycle "${queue[@]}" "${geometric[@]}" -p interval=32 -p delay=320
figure ritter-3-7-simulated simulate "${queue[@]}" "${geometric[@]}" -p interval=32 -p delay=320 --cycles 1000 --seed 1

figure ritter-8 cycle "${queue[@]}" "${geometric[@]}" -p delay=320 --vary interval=4,6,8,12,16,24,32,48,64
figure ritter-9 cycle "${queue[@]}" "${geometric[@]}" -p interval=32 --vary delay=0:125:1000
figure ritter-10 cycle "${queue[@]}" -p interval=32 -p delay=320 --vary cv=1:0.5:3
figure ritter-12 cycle abr-feedback -p service=5 -p low=450 -p high=550 -p interval=32 -p delay=80 -p levels=100 \
  --vary cv=1:0.5:3
