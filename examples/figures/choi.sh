# Choi, Choi, Lee and Sung (1998), SS7 congestion control, packet by packet. Where a figure has two starts or two
# arrival rates, each has its own picture.

ss7=(run ss7 -p sources=10 -p steps=1 -p buffer=50 -p mu=1 --until 500)
usual=(-p 'rates=[0.08,0.04]' -p timer=100)
calm=(--start 'status=0,level=25,phase=[0]')
congested=(--start 'status=1,level=41,phase=[1]')

figure choi-3 "${ss7[@]}" "${usual[@]}" "${calm[@]}" -p abatement=25 --vary onset=30:5:45 --measure delay_mean,loss
figure choi-4 "${ss7[@]}" "${usual[@]}" "${congested[@]}" -p onset=40 --vary abatement=20:5:35 --measure delay_mean,loss

figure choi-5-calm "${ss7[@]}" "${usual[@]}" "${calm[@]}" -p abatement=25 --vary onset=30,40 --measure delay_mean,loss
for onset in 30 40; do
  figure "choi-5-congested-$onset" "${ss7[@]}" "${usual[@]}" -p abatement=25 -p onset=$onset \
    --start "status=1,level=$((onset + 1)),phase=[1]" --measure delay_mean,loss
done

figure choi-6-onset "${ss7[@]}" "${usual[@]}" "${calm[@]}" -p abatement=25 --vary onset=30:5:45 \
  --measure full_rate_sources
figure choi-6-abatement "${ss7[@]}" "${usual[@]}" "${congested[@]}" -p onset=40 --vary abatement=20:5:35 \
  --measure full_rate_sources

# The paper's text gives neither the timers of Figure 7 nor the reduced rates of Figure 8.
thresholds=(-p onset=40 -p abatement=25 "${congested[@]}")
figure choi-7 "${ss7[@]}" "${thresholds[@]}" -p 'rates=[0.08,0.04]' --vary timer=50,100,200 --measure delay_mean,loss
figure choi-8-light "${ss7[@]}" "${thresholds[@]}" -p timer=100 -p 'rates=[0.08,reduced]' --vary reduced=0.02,0.04 \
  --measure delay_mean
figure choi-8-heavy "${ss7[@]}" "${thresholds[@]}" -p timer=100 -p 'rates=[0.12,reduced]' --vary reduced=0.03,0.06 \
  --measure delay_mean
