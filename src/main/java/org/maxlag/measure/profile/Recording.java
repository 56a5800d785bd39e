package org.maxlag.measure.profile;

import java.util.Optional;
import org.maxlag.measure.code.Compilation;
import org.maxlag.measure.code.CompileLog;
import org.maxlag.measure.code.Instruction;

/**
 * All that is known of one JVM: its samples, and what its compiler did.
 *
 * @param time the samples of the processor's time, or of whatever other event was asked for
 */
public record Recording(Samples time, Samples allocation, CompileLog log) {
    /** The optimised code that a sample was in, or had called native code from. */
    public Optional<Compilation> codeOf(Sample sample) {
        int running = sample.running();
        return running < 0 || sample.frames().get(running).tier() != Sample.Tier.OPTIMISED
                ? Optional.empty()
                : log.compilationOf(sample.frames().get(running).method(), sample.address());
    }

    /** The instruction that a sample fell on, if the machine code is known. */
    public Optional<Instruction> instructionOf(Sample sample) {
        return codeOf(sample).map(code -> code.instructions().get(sample.address()));
    }

    /** The call that had just returned when a sample was taken, if the machine code is known. */
    public Optional<Instruction> callBefore(Sample sample) {
        return codeOf(sample).flatMap(code -> code.callReturningTo(sample.address()));
    }

    Samples of(Sampler.Event event) {
        return event.equals(Sampler.Event.ALLOC) ? allocation : time;
    }
}
