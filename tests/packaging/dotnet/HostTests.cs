using static Swo.Tests.Fixtures;

namespace Swo.Tests;

public class HostTests
{
    [Fact]
    public async Task EightSolversUnderGarbageCollectionGiveThePlanThatCGives()
    {
        using var problem = Plant();
        var plans = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ =>
        {
            var solver = new Solver(problem);
            solver.SetOption("seed", 7);
            solver.SetOption("threads", 2);
            solver.SetOption("iterations", 1000);
            return solver.SolveAsync(Forever, new Listener(_ =>
            {
                GC.Collect();
                GC.WaitForPendingFinalizers();
            }));
        }));
        Assert.All(plans, plan => Assert.Equal(WithoutStats(File.ReadAllText(PathOf("plan.json"))), WithoutStats(plan.ToJson())));
    }

    [Fact]
    public async Task ACancelIsNeverLostAndNeverHitsTheNextRun()
    {
        using var solver = new Solver(Plant());
        for (var round = 0; round < 50; round++)
        {
            using var source = new CancellationTokenSource();
            solver.SetOption("iterations", round % 2 == 0 ? "none" : "1");
            var running = solver.SolveAsync(Forever, null, source.Token);
            await Task.Delay(round % 3);
            await source.CancelAsync();
            Assert.True((await running).Feasible);
            solver.SetOption("iterations", 1);
            Assert.Equal("iterations", solver.Solve(Forever).Summary.StoppedBy);
        }
    }

    [Fact]
    public async Task WhatACallbackThrowsComesBack()
    {
        using var solver = new Solver(Plant());
        await Assert.ThrowsAsync<FormatException>(() => solver.SolveAsync(Forever, new Listener(_ => throw new FormatException())));
        Assert.True(solver.Solve(TimeSpan.Zero).Feasible);
    }

    [Fact]
    public async Task UseAfterDisposeIsAnOrdinaryException()
    {
        var solver = new Solver(Plant());
        var plan = solver.Best();
        var running = solver.SolveAsync(Forever);
        Assert.Equal(Status.State, Assert.Throws<SwoException>(() => solver.Solve(Forever)).Status);
        solver.Dispose();
        plan.Dispose();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => running);
        Assert.Throws<ObjectDisposedException>(() => plan.Jobs);
    }

    [Fact]
    public void MemoryIsFlatOverTwoThousandSolves()
    {
        using var problem = Plant();
        long NativeAfter(int solves)
        {
            for (var i = 0; i < solves; i++)
            {
                using var solver = new Solver(problem);
                solver.SetOption("iterations", 1);
                using var plan = solver.Solve(Forever);
                Assert.NotEmpty(plan.ToJson());
            }
            GC.Collect(2, GCCollectionMode.Aggressive, true, true);
            return Environment.WorkingSet;
        }
        var warm = NativeAfter(300);
        Assert.InRange(NativeAfter(2000) - warm, long.MinValue, 20 << 20);
    }
}
