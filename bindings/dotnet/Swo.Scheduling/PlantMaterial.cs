namespace Swo;

/// <summary>What jobs use and make. Its stock never falls below 0.</summary>
public sealed class PlantMaterial(string id)
{
    private readonly Fields fields = new();

    internal PlantMaterial(Fields json) : this(json.Take<string>("id"))
    {
        fields = json;
        Deliveries = json.TakeObjects("deliveries", delivery => new MaterialDelivery(delivery.Get<Moment>("at"), delivery.Get<double>("amount")));
    }

    /// <summary>What jobs name it by.</summary>
    public string Id => id;

    /// <summary>What there is of it when the plan begins; 0 unless given.</summary>
    public double? Stock { get => fields.Get<double?>("stock"); set => fields.Set("stock", value); }

    /// <summary>What will come.</summary>
    public IList<MaterialDelivery> Deliveries { get; init; } = [];

    /// <summary>Its id.</summary>
    public override string ToString() => $"PlantMaterial {id}";

    internal void WriteTo(BuilderHandle to)
    {
        foreach (var delivery in Deliveries)
        {
            Api.BuilderRemoveMaterialDelivery(to, id, delivery.At);
        }
        fields.WriteTo(new(to, "material", id));
        foreach (var delivery in Deliveries)
        {
            Api.BuilderAddMaterialDelivery(to, id, delivery.At, delivery.Amount);
        }
    }
}

/// <summary>An amount of a material that will come.</summary>
public sealed class MaterialDelivery(Moment at, double amount)
{
    /// <summary>When it can be used.</summary>
    public Moment At => at;

    /// <summary>How much comes.</summary>
    public double Amount => amount;

    /// <summary>Its amount and its time.</summary>
    public override string ToString() => FormattableString.Invariant($"{amount} at {at}");
}
