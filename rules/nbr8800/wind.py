"""The wind's dynamic pressure, as NBR 6123 gives it."""


def characteristic_speed(V0: float, S1: float, S2: float, S3: float) -> float:
    """Vk = V0·S1·S2·S3, in m/s."""
    return V0 * S1 * S2 * S3


def dynamic_pressure(Vk: float) -> float:
    """q = 0.613·Vk² N/m² for `Vk` in m/s, returned in N/mm²."""
    return 0.613 * Vk**2 * 1e-6
