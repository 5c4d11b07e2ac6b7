package org.transiq.models.internal.law;

/** Adds up weighted laws and single masses. Not thread-safe. */
public final class Mixture {
    private long least;
    private double[] masses = {};

    public Mixture add(double weight, long value) {
        cover(value, value);
        masses[(int) (value - least)] += weight;
        return this;
    }

    public Mixture add(double weight, Masses law) {
        double[] added = law.masses();
        if (added.length > 0) {
            cover(law.first(), law.last());
            int offset = (int) (law.first() - least);
            for (int i = 0; i < added.length; i++) {
                masses[offset + i] += weight * added[i];
            }
        }
        return this;
    }

    /** Returns the sum as it stands, which need not have the mass 1. */
    public Masses sum() {
        return new Masses(least, masses.clone()).trimmed(0);
    }

    public Masses law() {
        return sum().normalised();
    }

    private void cover(long from, long to) {
        if (masses.length == 0) {
            least = from;
        }
        long end = least + masses.length;
        if (from < least || to >= end) {
            long first = from < least ? from - masses.length / 2 : least;
            long length = (to >= end ? to + 1 + masses.length / 2 : end) - first;
            Masses.requireRoom((double) length, "a distribution of the analysis");
            double[] wider = new double[(int) length];
            System.arraycopy(masses, 0, wider, (int) (least - first), masses.length);
            masses = wider;
            least = first;
        }
    }
}
