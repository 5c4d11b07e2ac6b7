# Nunez-Queija and Boxma (1998), ABR traffic on 17 shared servers. The points keep the total load at 70% or 90% while
# the low class's part of it grows; mu_high = 10000 stands for the paper's infinitely fast high class.

link=(steady abr-multiserver -p servers=17 -p reserved=0 -p waiting=0 -p mu_low=1)
figure nunez-queija-1 "${link[@]}" --points examples/figures/load-70.csv --measure mean_low
figure nunez-queija-2 "${link[@]}" --points examples/figures/load-70.csv --measure variance_low
figure nunez-queija-3 "${link[@]}" --points examples/figures/load-90.csv --measure mean_low
figure nunez-queija-4 "${link[@]}" --points examples/figures/load-90.csv --measure variance_low
