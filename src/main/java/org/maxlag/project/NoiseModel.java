package org.maxlag.project;

import java.util.List;
import java.util.random.RandomGenerator;

/** How a benchmark's fixed durations are made uncertain, and how quantiles and samples are then taken. */
public enum NoiseModel {
    /** As the paper's text has it: uniform on round(d ± e·√d). */
    PAPER {
        @Override
        Distribution around(int nominal, double spread) {
            return new Distribution.Uniform(
                    (int) Math.max(1, Math.round(nominal - spread)), (int) Math.round(nominal + spread));
        }

        @Override
        public int quantile(Distribution duration, double gamma) {
            return duration.quantile(gamma);
        }

        @Override
        public int sample(Distribution duration, RandomGenerator random) {
            return duration.sample(random);
        }

        @Override
        public List<Double> saaQuantiles() {
            return List.of(0.25, 0.5, 0.75, 0.9);
        }
    },

    /** As the program behind the paper's tables has it: bounds rounded down, and the upper one never drawn. */
    AUTHORS {
        @Override
        Distribution around(int nominal, double spread) {
            int lower = (int) Math.max(1, Math.floor(nominal - spread));
            int upper = (int) Math.floor(nominal + spread);
            return new Distribution.Uniform(lower, upper == lower ? upper + 1 : upper);
        }

        @Override
        public int quantile(Distribution duration, double gamma) {
            return duration.isFixed()
                    ? duration.min()
                    : (int) (duration.min() + gamma * (duration.max() - duration.min() + 1) - 1);
        }

        @Override
        public int sample(Distribution duration, RandomGenerator random) {
            return duration.isFixed() ? duration.min() : random.nextInt(duration.min(), duration.max());
        }

        @Override
        public List<Double> saaQuantiles() {
            return List.of(0.1, 0.25, 0.5, 0.75, 0.9);
        }
    };

    abstract Distribution around(int nominal, double spread);

    /** The γ-quantile as this model's methods compute it. */
    public abstract int quantile(Distribution duration, double gamma);

    /** A real duration. */
    public abstract int sample(Distribution duration, RandomGenerator random);

    /** The quantiles that make the scenarios of {@code saa}. */
    public abstract List<Double> saaQuantiles();

    /** The project with each fixed duration d above 0 spread by {@code level}·√d to either side. */
    public Project apply(Project project, double level) {
        if (!(level >= 0 && level <= 1000)) {
            throw new IllegalArgumentException("a noise level lies between 0 and 1000, not at " + level);
        }
        return new Project(
                project.resources(),
                project.activities().stream()
                        .map(activity -> Derived.lasting(activity, duration -> spread(duration, level)))
                        .toList(),
                project.lags());
    }

    private Distribution spread(Distribution duration, double level) {
        return duration.isFixed() && duration.min() > 0
                ? around(duration.min(), level * Math.sqrt(duration.min()))
                : duration;
    }
}
