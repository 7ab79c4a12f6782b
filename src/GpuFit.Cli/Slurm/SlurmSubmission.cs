using GpuFit.Jobs.Batches;

namespace GpuFit.Cli;

/// <summary>Makes a folder ready for a plan's jobs, and hands them to Slurm.</summary>
internal sealed class SlurmSubmission(SlurmPlan plan)
{
    private string JobsPath => Path.Join(plan.Workspace, "jobs");

    public (SlurmJob Array, SlurmJob Merge) Submit(FitOptions options, bool resumes)
    {
        // Nothing is written, and no earlier work given up, unless Slurm will take both jobs.
        if (SlurmCommands.Objection(plan.FitCall, plan.FitScript, isMerge: false) is { } toArray)
            throw new IOException($"Slurm will not take the array.\n{toArray}{AdviceOnSize(toArray)}");
        if (SlurmCommands.Objection(plan.MergeCall(array: null), plan.MergeScript, isMerge: true) is { } toMerge)
        {
            throw new IOException($"Slurm will not take the merge, so nothing was queued.\n{toMerge}\n" +
                $"It needs no GPU. Give it options of its own, such as {Flag.MergeOption}=--partition=NAME.");
        }
        RefuseIfQueued();
        SlurmJob array = QueueArray(options, resumes);
        try
        {
            SlurmJob merge = SlurmCommands.Queue(plan.MergeCall(array), isMerge: true);
            File.AppendAllLines(JobsPath, [merge.Line]);
            return (array, merge);
        }
        catch (IOException)
        {
            SlurmCommands.Cancel(array);
            throw;
        }
    }

    private string AdviceOnSize(string objection)
    {
        if (!objection.Contains("Invalid job array specification", StringComparison.Ordinal))
            return "";
        int? most = plan.ArrayOptions.Exists(option => option.Is("clusters")) ? null : SlurmCommands.LargestArray();
        return most == 0 ? "\nThis cluster allows no arrays. Submit `gpufit fit --shard I/N` for each shard, and then `gpufit merge`."
            : most < plan.Shards ? $"\nThis cluster's arrays hold at most {most} tasks (MaxArraySize). Give {Flag.Shards} {most} or fewer."
            : $"\nThe array may be larger than the cluster allows (MaxArraySize in `scontrol show config`). Give fewer {Flag.Shards}.";
    }

    // The folder is let go before the merge is queued, which may start at once and needs it.
    private SlurmJob QueueArray(FitOptions options, bool resumes)
    {
        using OutputFolder folder = OutputFolder.Open(plan.Folder, plan.Write);
        if (resumes)
            CheckShards(options);
        Directory.CreateDirectory(plan.Workspace);
        File.WriteAllText(plan.FitScriptPath, plan.FitScript);
        File.WriteAllText(plan.MergeScriptPath, plan.MergeScript);
        ResetShards(resumes);
        SlurmJob array = SlurmCommands.Queue(plan.FitCall, isMerge: false);
        File.WriteAllLines(JobsPath, [array.Line]);
        return array;
    }

    // A job that waits in the queue holds no lock yet.
    private void RefuseIfQueued()
    {
        List<SlurmJob> jobs = File.Exists(JobsPath) ? [.. File.ReadLines(JobsPath).Select(SlurmJob.Parse).OfType<SlurmJob>()] : [];
        if (!jobs.Exists(SlurmCommands.IsQueued))
            return;
        string cancel = Shell.Join(["scancel", .. jobs[0].Address, .. jobs.Select(job => job.Id)]);
        throw new IOException($"Slurm still has jobs for {plan.Folder}. Wait, or end them: {cancel}");
    }

    private void CheckShards(FitOptions options)
    {
        for (int index = 0; index < plan.Shards; index++)
        {
            if (!Directory.Exists(plan.ShardFolder(index)))
                continue;
            using OutputFolder shard = OutputFolder.Open(plan.ShardFolder(index));
            Checkpoint.CanResume(shard, options, new(index, plan.Shards));
        }
    }

    // If a task never gets to run, the merge must not take its shard's earlier results for new ones.
    private void ResetShards(bool resumes)
    {
        foreach (string path in Directory.GetDirectories(plan.Workspace, "shard-*"))
        {
            using (OutputFolder shard = OutputFolder.Open(path))
                shard.MarkUnfinished();
            if (!resumes)
                Directory.Delete(path, recursive: true);
        }
        foreach (string log in resumes ? [] : Directory.GetFiles(plan.Workspace, "*.log"))
            File.Delete(log);
    }
}
