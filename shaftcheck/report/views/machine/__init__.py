"""What a 3D view draws around the shaft: wheels, hubs, bearings and loads."""
