# Van As (1986), transient analysis of congestion control. Service rates are 1, and each run starts in the steady state.

# Priority deadlock: in a long overload of class 1, class 2 takes over the store.
figure van-as-3 run common-store -p capacity=20 -p 'lambda1=pulse(0.2,6,10,end)' -p lambda2=0.2 -p mu1=1 -p mu2=1 \
  --vary end=40:40:200 --until 300 --every 0.5 --measure occupancy1,occupancy2

# A background store absorbs an overload of class 2: a short one, a long one, and a long one with buffers reserved.
store=(run fg-bg -p foreground=20 -p lambda1=0.4 -p mu1=1 -p mu2=1 --vary background=0:10:40 --until 150 --every 0.5)
short=(-p 'lambda2=pulse(0.2,6,10,20)')
long=(-p 'lambda2=pulse(0.2,6,10,40)')
figure van-as-7 "${store[@]}" "${short[@]}" -p reserved=0 --measure loss1,loss2 --tolerance 1e-20
figure van-as-8 "${store[@]}" "${short[@]}" -p reserved=0 --measure occupancy1,occupancy2
figure van-as-9 "${store[@]}" "${long[@]}" -p reserved=0 --measure loss1,loss2 --tolerance 1e-20
figure van-as-10 "${store[@]}" "${long[@]}" -p reserved=10 --measure loss1,loss2 --tolerance 1e-20
figure van-as-11 "${store[@]}" "${long[@]}" -p reserved=0 --measure throughput1,throughput2
figure van-as-12 "${store[@]}" "${long[@]}" -p reserved=10 --measure throughput1,throughput2
figure van-as-13 "${store[@]}" "${long[@]}" -p reserved=0 --measure flow1,flow2_approx,flow2

# Two-level control, for several levels at which the source is switched on again.
control=(run two-level -p capacity=40 -p high=32 -p delay=1 -p mu=1 -p 'lambda=pulse(0.5,6,10,100)'
  --vary low=4:4:28 --until 150 --every 0.25)
figure van-as-16 "${control[@]}" --measure occupancy
figure van-as-17 "${control[@]}" --measure loss_switch,loss_system --tolerance 1e-20
