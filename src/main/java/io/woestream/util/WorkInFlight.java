package io.woestream.util;

/** How many jobs a stage keeps waiting or running, and the memory for each, so that it needs an eighth of the heap at most. */
public record WorkInFlight(int jobs, long jobBytes) {
    /** Handing over a smaller job costs too large a share of doing it. */
    private static final long SMALLEST_JOB = 1 << 17;

    /** A larger job no longer stays in the processor's cache. */
    private static final long LARGEST_JOB = 1 << 21;

    /** Two jobs for each thread and two more, so that no thread waits while a result is being used. */
    public static WorkInFlight of(int threads) {
        long bytes = Runtime.getRuntime().maxMemory() / 8;
        int jobs = (int) Math.max(2, Math.min(2L * threads + 2, bytes / SMALLEST_JOB));
        return new WorkInFlight(jobs, Math.min(LARGEST_JOB, bytes / jobs));
    }
}
