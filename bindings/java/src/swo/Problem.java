package swo;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A checked problem. It never changes, and any number of solvers may share it. */
public final class Problem implements AutoCloseable {
    final Handle handle;

    Problem(Handle handle) { this.handle = handle.weighing(Api.problemJobCount(handle) * Footprint.PROBLEM_PER_JOB); }

    /**
     * Reads a problem in JSON.
     *
     * @throws SwoException if the problem is wrong; the message names the place and the cause
     */
    public static Problem fromJson(String json) { return new Problem(Api.problemFromJson(Call.bytes(json))); }

    /**
     * Reads a folder of CSV files, or an .xlsx file. The settings override its own.
     *
     * @throws SwoException if the files are wrong; the message has a line for each fault
     */
    public static Problem fromCsv(Path folder, Map<String, String> settings) {
        try (Handle csv = Api.csvFromFolder(folder.toString())) {
            return read(csv, settings);
        }
    }

    /**
     * Reads CSV files by their names, such as jobs.csv, from the bytes that they were saved as.
     *
     * @throws SwoException if the files are wrong; the message has a line for each fault
     */
    public static Problem fromCsv(Map<String, byte[]> files, Map<String, String> settings) {
        try (Handle csv = Api.csvCreate()) {
            files.forEach((name, bytes) -> Api.csvAddFile(csv, name, bytes));
            return read(csv, settings);
        }
    }

    /**
     * Reads a workbook whose sheets are named jobs, lines and so on. For other layouts see {@link Exports}.
     *
     * @throws SwoException if the workbook is wrong; the message has a line for each fault
     */
    public static Problem fromXlsx(byte[] workbook, Map<String, String> settings) {
        return fromCsv(Map.of("workbook.xlsx", workbook), settings);
    }

    /**
     * Checks a problem that is given as plain objects.
     *
     * @throws SwoException if the problem is wrong; the message names the place and the cause
     */
    public static Problem fromData(ProblemData data) {
        try (ProblemBuilder builder = new ProblemBuilder()) {
            data.writeTo(builder);
            return builder.build();
        }
    }

    /** How many jobs it has, finished ones included. */
    public int jobCount() { return (int) Api.problemJobCount(handle); }

    /** How many lines it has. */
    public int lineCount() { return (int) Api.problemLineCount(handle); }

    /** Input that was accepted, but may not be what was meant. */
    public List<String> warnings() {
        return Read.list(Api.problemWarningCount(handle), i -> Api.problemWarning(handle, i));
    }

    /**
     * Treats its {@link #warnings()} as errors.
     *
     * @throws SwoException if it has some; the message lists them
     */
    public void requireNoWarnings() { Api.problemRequireNoWarnings(handle); }

    /** For people: what each sheet and column of its {@link Exports} was taken for. Otherwise empty. */
    public String importReport() { return Api.problemImportReport(handle); }

    /** Reads it back, however it was made. Each call makes a new copy. */
    public ProblemData toData() { return new ProblemData(Json.readProblem(toJson())); }

    /** Reads one job back, if it has one of that id. */
    public Optional<Job> findJob(String id) { return Job.findIn(handle, id); }

    /** Writes it as JSON. */
    public String toJson() { return Read.owned(Api.problemToJson(handle)); }

    /**
     * Writes it as CSV files.
     *
     * @throws SwoException if a changeover matrix has the value "*", which in a sheet stands for any value
     */
    public List<CsvFile> toCsv() {
        try (Handle csv = Api.problemToCsv(handle)) {
            return Read.list(Api.csvFileCount(csv), i -> Api.csvFile(csv, i));
        }
    }

    /**
     * Writes it as an xlsx workbook.
     *
     * @throws SwoException if it is too large for a workbook
     */
    public byte[] toXlsx() { return Read.ownedBytes(Api.problemToXlsx(handle)); }

    /**
     * Verifies and prices a dispatch list that a planner may have edited, as saved in CSV or xlsx.
     *
     * @throws SwoException if the list cannot be read; a plan with faults is no failure
     */
    public Verdict checkDispatchList(byte[] list) { return verdictOn(list); }

    /**
     * Verifies and prices a plan in JSON that was made or edited elsewhere.
     *
     * @throws SwoException if the JSON cannot be read; a plan with faults is no failure
     */
    public Verdict check(String planJson) { return verdictOn(Call.bytes(planJson)); }

    @Override
    public void close() {
        handle.close();
    }

    private Verdict verdictOn(byte[] plan) {
        return new Verdict(Api.problemCheck(handle, plan).weighing(jobCount() * Footprint.PLAN_PER_JOB));
    }

    private static Problem read(Handle csv, Map<String, String> settings) {
        settings.forEach((name, value) -> Api.csvSetSetting(csv, name, value));
        return new Problem(Api.problemFromCsv(csv));
    }
}
