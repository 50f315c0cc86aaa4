package dev.ambit.application.state;

/** The port through which scheduled work runs on one node at a time. */
public interface Exclusive {

    /** Runs the work unless another node is running work of this name, and says whether it ran. */
    boolean tryRun(String name, Runnable work);
}
