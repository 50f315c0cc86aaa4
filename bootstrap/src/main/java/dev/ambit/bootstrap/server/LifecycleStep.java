package dev.ambit.bootstrap.server;

import org.springframework.context.SmartLifecycle;

/**
 * Something that runs while the server does. Spring starts the steps by phase once every part is made, and so after the
 * state is loaded. It stops them in the reverse order, before it closes any part.
 */
final class LifecycleStep implements SmartLifecycle {
    enum Phase {
        BACKGROUND_WORK,
        LISTENING
    }

    private final Phase phase;
    private final Runnable start;
    private final Runnable stop;
    private volatile boolean running;

    LifecycleStep(Phase phase, Runnable start, Runnable stop) {
        this.phase = phase;
        this.start = start;
        this.stop = stop;
    }

    @Override
    public int getPhase() {
        return switch (phase) {
            case BACKGROUND_WORK -> 1;
            case LISTENING -> 2;
        };
    }

    @Override
    public void start() {
        start.run();
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        stop.run();
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
