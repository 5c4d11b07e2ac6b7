# Walraevens, Fiems and Bruneel, the transient of a discrete-time priority queue, with two inlets and Poisson arrivals.

queue=(run slotted-priority -p lambda1=0.4 -p lambda2=0.4 --until 50)
figure walraevens-2 "${queue[@]}" -p inlets=2 --start empty --measure empty,empty1,empty2
figure walraevens-3 "${queue[@]}" -p inlets=2 --start fifo-steady --measure empty,empty1,empty2
figure walraevens-4 "${queue[@]}" -p inlets=2 --start empty --measure mean,mean1,mean2
figure walraevens-5 "${queue[@]}" -p inlets=2 --start fifo-steady --measure mean,mean1,mean2
figure walraevens-6 "${queue[@]}" -p inlets=2 --start empty --measure variance,variance1,variance2
figure walraevens-7 "${queue[@]}" -p inlets=2 --start empty --measure correlation
figure walraevens-8 "${queue[@]}" -p inlets=inf --start empty --measure empty,empty1,empty2
figure walraevens-9 "${queue[@]}" -p inlets=inf --start empty --measure mean,mean1,mean2
